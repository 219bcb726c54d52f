"""The solver object that CVXPY calls."""

from __future__ import annotations

import math
from typing import Any

from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution as CvxpySolution
from cvxpy.reductions.solution import failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from dropin_lp.adapters.cvxpy import versions
from dropin_lp.adapters.cvxpy.bound_rows import BoundRows
from dropin_lp.adapters.cvxpy.options import solve_arguments
from dropin_lp.adapters.cvxpy.solver_model import SolverModel, build_model
from dropin_lp.adapters.successor import go_on_from
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.model.model import Model

_CITATION = """@misc{dropin_lp,
  title = {dropin\\_lp: an {LP} and {MILP} solver for {SciPy}, {PuLP} and {CVXPY}},
}
"""


class DropinCvxpySolver(ConicSolver):  # type: ignore[misc]
    """Solve CVXPY's LPs, MILPs and QPs: ``problem.solve(solver=DropinCvxpySolver())``.

    It takes every problem that CVXPY compiles to linear constraints and a linear objective, which
    includes those with ``abs``, ``norm1`` or ``maximum``. Without integers the objective may be
    quadratic, as with ``sum_squares``, ``quad_form`` or ``huber``. It has no parameters: pass the
    options or the ``callback`` of `Model.solve` to ``problem.solve``, as in ``time_limit=60``.
    HiGHS's names for them work too. ``verbose=True`` prints the log, and ``warm_start=True``,
    CVXPY's default, starts from the problem's previous basis or solution.

    Raises
    ------
    cvxpy.SolverError
        From ``problem.solve``, if it is no such problem, or the solve stops without a solution.
    ValueError
        From ``problem.solve``, if an option is unknown or invalid.

    See Also
    --------
    install : Make the name ``"DROPIN"`` work in place of this object.

    Notes
    -----
    The status is ``"optimal"``, ``"infeasible"``, ``"unbounded"``, or ``"user_limit"`` for the best
    solution at a limit. The constraints of an LP or a QP get their ``dual_value``.
    ``problem.solver_stats.extra_stats`` has dropin_lp's own ``model`` and ``solution``, which
    explain an infeasible problem and give ranges.

    Examples
    --------
    >>> import cvxpy as cp
    >>> from dropin_lp import DropinCvxpySolver
    >>> x = cp.Variable(2, nonneg=True)
    >>> boards, hours = x[0] + 3 * x[1] <= 25, 2 * x[0] + 2 * x[1] <= 30
    >>> problem = cp.Problem(cp.Maximize(30 * x[0] + 50 * x[1]), [boards, hours])
    >>> print(problem.solve(solver=DropinCvxpySolver(), time_limit=60), boards.dual_value)
    550.0 10.0
    """

    MIP_CAPABLE = True
    BOUNDED_VARIABLES = False  # see bound_rows.py
    SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS + versions.CLAIMED_CONES
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS
    EXP_CONE_ORDER = (0, 1, 2)  # CVXPY lays out the rows of a cone before ``apply`` can refuse it
    _AT_LIMIT = settings.USER_LIMIT

    def __init__(self, **options: Any) -> None:
        if options:
            raise TypeError(f"pass {', '.join(options)} to problem.solve, beside the solver")
        super().__init__()

    # CVXPY compiles again, and forgets the basis, when the solver differs from the last one.
    def __eq__(self, other: object) -> bool:
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(type(self))

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"

    def name(self) -> str:
        """Return ``"DROPIN"``, which is also ``problem.solver_stats.solver_name``."""
        return "DROPIN"

    def import_solver(self) -> None:
        """The engine came with this module."""

    def cite(self, data: Any) -> str:
        """Return a BibTeX entry for the solver."""
        return _CITATION

    def supports_quad_obj(self) -> bool:
        """Let CVXPY pass a quadratic objective on as it is."""
        return True

    def can_solve(self, problem_form: Any) -> bool:
        """From 1.9, CVXPY asks this before it compiles. ``apply`` has the last word."""
        versions.note_constraints(problem_form)
        versions.prepare_for_perspective(self, problem_form)
        if super().can_solve(problem_form):
            return True
        varying = versions.without_constant_atoms(problem_form)
        return varying is not None and super().can_solve(varying)

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return the compiled problem's arrays, and the way back. CVXPY calls this in a solve."""
        _require_linear(problem)
        data, inverse_data = super().apply(problem)
        data[settings.BOOL_IDX] = [int(index[0]) for index in problem.x.boolean_idx]
        data[settings.INT_IDX] = [int(index[0]) for index in problem.x.integer_idx]
        if settings.P in data and (data[settings.BOOL_IDX] or data[settings.INT_IDX]):
            _require_no_products(data[settings.P])
        data[settings.OFFSET] = inverse_data[settings.OFFSET]  # a relative gap depends on it
        return data, inverse_data

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any] | None,
        solver_cache: dict[str, Any] | None = None,
    ) -> SolverModel:
        """Solve the arrays that `apply` made. CVXPY calls this in a solve."""
        bound_rows = BoundRows(data)
        model = build_model(data, bound_rows)
        arguments = self._arguments(solver_opts or {}, verbose, model.is_lp)
        cache = {} if solver_cache is None else solver_cache
        last: Any = cache.get(self.name())
        if warm_start and hasattr(last, "solution"):  # a pickle may have kept only the figures
            arguments.update(_start_from(last, model))
        solved = SolverModel(model, _solve(model, arguments), data[settings.PARAM_PROB], bound_rows)
        cache[self.name()] = self._kept(solved)
        return solved

    def invert(self, solved: SolverModel, inverse_data: Any) -> Any:
        """Return the answer in CVXPY's terms. CVXPY calls this in a solve."""
        solution, stats = solved.solution, self._stats(solved)
        if solution.status is Status.INFEASIBLE:
            certificate = self._duals(solved._farkas(), inverse_data)
            return CvxpySolution(settings.INFEASIBLE, math.inf, {}, certificate, stats)
        if solution.status is Status.UNBOUNDED:
            return failure_solution(settings.UNBOUNDED, stats)
        status = _status_with_point(solution, self._AT_LIMIT)
        values = {inverse_data[self.VAR_ID]: solution.x}
        duals = self._duals(solved._row_duals(), inverse_data)
        return CvxpySolution(status, solution.objective, values, duals, stats)

    def _arguments(self, solver_opts: dict[str, Any], verbose: bool, is_lp: bool) -> dict[str, Any]:
        return solve_arguments(solver_opts, verbose)

    def _kept(self, solved: SolverModel) -> Any:
        """Return what the problem keeps of a solve."""
        return solved

    def _stats(self, solved: SolverModel) -> dict[str, Any]:
        return {
            settings.SOLVE_TIME: solved.solution.seconds,
            settings.NUM_ITERS: solved.solution.iterations,
            settings.EXTRA_STATS: self._kept(solved),
        }

    def _duals(self, multipliers: Vector | None, inverse_data: Any) -> dict[int, Any] | None:
        """Split multipliers by constraint. CVXPY's have the opposite sign to ours."""
        if multipliers is None:
            return None
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        return get_dual_values(0.0 - multipliers, extract_dual_value, constraints)


def _require_linear(compiled: Any) -> None:
    """CVXPY does not foresee every cone: not that of a complex ``abs`` or of an ``indicator``."""
    dims = compiled.cone_dims
    if dims.zero + dims.nonneg != compiled.constr_size:
        cones = {type(constraint).__name__ for constraint in compiled.constraints}
        raise SolverError(
            "The solver DROPIN cannot solve this problem: it is not linear, but compiles to "
            f"{' and '.join(sorted(cones - {'Zero', 'NonNeg'}))} constraints."
        )


def _require_no_products(P: Any) -> None:
    if P.count_nonzero():
        raise SolverError(
            "The solver DROPIN cannot solve this problem: it has integer variables, and its "
            "objective is not linear."
        )


def _solve(model: Model, arguments: dict[str, Any]) -> Solution:
    """``psd_wrap`` lets any matrix pass CVXPY's own check of convexity."""
    try:
        return model.solve(**arguments)
    except ValueError:
        if model._quadratic is not None:
            _require_convex(model)
        raise


def _require_convex(model: Model) -> None:
    from dropin_lp.solve.qp import check_solvable  # on first use

    try:
        check_solvable(model)
    except ValueError as error:
        raise SolverError(f"The solver DROPIN cannot solve this problem: {error}.") from None


def _start_from(last: SolverModel, model: Model) -> dict[str, Any]:
    """A parameter that is not DPP can change the shape of the compiled problem."""
    if (last.model.n_rows, last.model.n_cols) != (model.n_rows, model.n_cols):
        return {}
    if model._quadratic is not None:
        go_on_from(last.model, model)
        return {}
    return {"basis": last.solution.basis} if model.is_lp else {"x0": last.solution.x}


def _status_with_point(solution: Solution, at_limit: str) -> str:
    """CVXPY has no status for a solve that stopped without a point, and ours are feasible."""
    if solution.x is None or solution.status is Status.NUMERICAL_ERROR:
        raise SolverError(f"Solver 'DROPIN' stopped without a solution: {solution.status}.")
    return settings.OPTIMAL if solution.status is Status.OPTIMAL else at_limit
