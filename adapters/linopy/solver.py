"""linopy's solver ``"dropin"``."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from linopy import constants, solvers
from linopy.solvers import SolverFeature

from dropin_lp.adapters.hooks import SolutionLimit
from dropin_lp.adapters.linopy import files
from dropin_lp.adapters.linopy.translation import row_labels, translate
from dropin_lp.adapters.option_names import add_option
from dropin_lp.core.solution import Solution, Status
from dropin_lp.model.model import Model

# A further member of linopy's closed enum. Its name must be that of the class.
NAME = object.__new__(solvers.SolverName)
NAME._name_, NAME._value_ = "Dropin", "dropin"

_CONDITIONS = {
    Status.OPTIMAL: "optimal",
    Status.INFEASIBLE: "infeasible",
    Status.UNBOUNDED: "unbounded",
    Status.TIME_LIMIT: "time_limit",
    Status.ITERATION_LIMIT: "iteration_limit",
    Status.NODE_LIMIT: "terminated_by_limit",
    Status.INTERRUPTED: "user_interrupt",
    Status.NUMERICAL_ERROR: "internal_solver_error",
}
_KINDS = {"continuous": 0, "binary": 1, "integer": 1, "semi_continuous": 2}


class Dropin(solvers.Solver):  # type: ignore[misc]
    """``solver_model`` is the engine's ``Model``. No file is written unless the call asks."""

    display_name = "dropin_lp"
    features = frozenset(
        {
            SolverFeature.INTEGER_VARIABLES,
            SolverFeature.QUADRATIC_OBJECTIVE,
            SolverFeature.SEMI_CONTINUOUS_VARIABLES,
            SolverFeature.SOS_CONSTRAINTS,
            SolverFeature.INDICATOR_CONSTRAINTS,
            SolverFeature.DIRECT_API,
            SolverFeature.LP_FILE_NAMES,
            SolverFeature.READ_MODEL_FROM_FILE,
            SolverFeature.SOLUTION_FILE_NOT_NEEDED,
            SolverFeature.IIS_COMPUTATION,
            SolverFeature.MIP_DUAL_BOUND_REPORT,
        }
    )
    supports_persistent_update = True
    io_api: str | None
    solver_model: Model
    _problem_fn: Path | None

    @classmethod
    def is_available(cls) -> bool:
        return True

    @property
    def solver_name(self) -> Any:
        return NAME

    def conflict(self) -> list[int]:
        """Return the labels of the constraints of an irreducible infeasible subsystem."""
        return sorted(self._row_labels[self.solver_model.iis().rows].tolist())

    def _build(self, **arguments: Any) -> None:
        if self.io_api is None:  # linopy has made an empty file, and removes the one named here
            self.io_api, self._problem_fn = "direct", arguments.pop("problem_fn", None)
            arguments.setdefault("set_names", False)
        super()._build(**arguments)

    def _build_direct(
        self, explicit_coordinate_names: bool = False, set_names: bool = False, **_: Any
    ) -> None:
        self._with_coordinates = explicit_coordinate_names
        named = set_names or explicit_coordinate_names
        self.solver_model = translate(
            self.model, named=named, with_coordinates=self._with_coordinates
        )
        self.io_api, self.sense = "direct", self.model.sense
        self._cache_model_labels(self.model)
        self._col_labels, self._row_labels = self._vlabels, row_labels(self.model)

    def _run_file(self, **arguments: Any) -> Any:
        assert self._problem_fn is not None
        model = self.solver_model = files.read_problem(self._problem_fn)
        self.sense = "max" if model.maximize else "min"
        # A file from elsewhere has no labels.
        cols, rows = (model.col_names or (), model.row_names or ()) if self.model else ((), ())
        self._col_labels, self._row_labels = map(solvers._names_to_labels, (cols, rows))
        return self._run_direct(**arguments)

    def _run_direct(
        self,
        solution_fn: Path | None = None,
        log_fn: Path | None = None,
        warmstart_fn: Path | None = None,
        basis_fn: Path | None = None,
        **_: Any,
    ) -> Any:
        arguments: dict[str, Any] = {}
        for name, value in {**self.options, **({"log_file": log_fn} if log_fn else {})}.items():
            add_option(arguments, name, value)
        if self.io_api == "direct":
            self._prepare_files(bool(solution_fn), bool(warmstart_fn or basis_fn))
        model = self.solver_model
        solution = model.solve(**arguments, **files.start(model, warmstart_fn))
        if solution_fn:
            files.write_solution(model, solution, solution_fn)
        if basis_fn:
            files.write_basis(model, solution, basis_fn)
        report = constants.SolverReport(
            runtime=solution.seconds,
            mip_gap=solution.gap,
            dual_bound=solution.bound,
            barrier_iterations=solution.ipm_iterations,
            simplex_iterations=solution.iterations,
        )
        status = _status(solution, SolutionLimit.stopped(arguments))
        values = self._values(solution) if status.is_ok else constants.Solution()
        return self._make_result(status, values, model, report)

    def _prepare_files(self, has_solution_file: bool, has_others: bool) -> None:
        """Files need names. A solution file is the only sign that we get of ``keep_files``."""
        if (has_solution_file or has_others) and self.solver_model.col_names is None:
            self._build_direct(self._with_coordinates, set_names=True)
        if has_solution_file and self._problem_fn is not None:
            self.model.to_file(self._problem_fn, explicit_coordinate_names=self._with_coordinates)

    def _values(self, solution: Solution) -> Any:
        primal = solvers._solution_from_labels(solution.x, self._col_labels, self._n_vars)
        if solution.row_duals is None:
            return constants.Solution(primal, objective=solution.objective)
        dual = solvers._solution_from_labels(solution.row_duals, self._row_labels, self._n_cons)
        return constants.Solution(primal, dual, solution.objective)

    def _apply_var_bounds(self, model: Model, indices: Any, lower: Any, upper: Any) -> None:
        model.set_col_bounds(indices, lower, upper)

    def _apply_var_types(self, model: Model, positions: Any, kinds: Any) -> None:
        model.set_integrality(positions, np.array([_KINDS[kind.value] for kind in kinds]))

    def _apply_con_rhs(self, model: Model, diff: Any) -> None:
        model.set_row_bounds(diff.con_rhs_indices, *diff.con_rhs_as_bounds())

    def _apply_con_coefs(self, model: Model, rows: Any, cols: Any, values: Any) -> None:
        model.set_coefficients(rows, cols, values)

    def _apply_obj_linear(self, model: Model, indices: Any, values: Any) -> None:
        model.set_costs(indices, values)

    def _apply_obj_sense(self, model: Model, sense: str) -> None:
        model.set_objective(model.c, maximize=sense == "max")


def _status(solution: Solution, has_enough_solutions: bool) -> Any:
    """linopy calls every limit "ok", after which PyPSA reads the values. There may be none."""
    condition = _CONDITIONS[solution.status]
    if has_enough_solutions and solution.status is Status.INTERRUPTED:
        condition = "terminated_by_limit"
    status = constants.Status.from_termination_condition(condition)
    status.legacy_status = solution.status.value
    if status.is_ok and solution.x is None:
        status.status = constants.SolverStatus.warning
    return status
