"""The problem that a user states, and the entry to solving and explaining it."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from dropin_lp.core import inputs
from dropin_lp.core.best_solutions import BestSolutions, checked_count, checked_gap
from dropin_lp.core.callers import warn_caller
from dropin_lp.core.model_data import with_one_objective
from dropin_lp.core.options import make_options
from dropin_lp.core.solution import AccuracyWarning, Basis, Progress, Solution, Vector
from dropin_lp.explain.conflict import Conflict
from dropin_lp.explain.iis import find_iis
from dropin_lp.explain.sensitivity import (
    AlternativeOptima,
    Sensitivity,
    alternative_optima,
    sensitivity,
)
from dropin_lp.explain.violation import LeastViolation, least_violation
from dropin_lp.model.edits import EditableModel
from dropin_lp.solve import route
from dropin_lp.solve.warm_start import WarmStart

if TYPE_CHECKING:
    from dropin_lp.formats.target import Target


class Model(EditableModel):
    """A linear, mixed-integer or convex quadratic program.

    It minimises, or maximises, ``c @ x + offset`` subject to ``row_lower <= A @ x <= row_upper``
    and ``col_lower <= x <= col_upper``. A *row* is a constraint, and a *column* a variable.
    With a ``Q``, the objective is ``c @ x + x @ Q @ x / 2 + offset``.

    The data is copied, and each argument becomes an attribute of the same name. All but ``name``
    are read-only: use the ``set_*``, ``add_*`` and ``delete_*`` methods. A rejected edit changes
    nothing, and after an edit the next solve of an LP or a QP goes on from the last.

    Parameters
    ----------
    c : array_like of shape (n_cols,)
        The cost of each column; or ``None``, with ``objectives``.
    A : array_like or sparse matrix of shape (n_rows, n_cols), optional
        The coefficients. Duplicates in a sparse matrix add up. By default there are no rows.
    row_lower : float or array_like, optional
        One bound for all rows, or one for each. ``None`` (also within a list), an infinity, or
        anything of size 1e20 or more is no bound. Equal bounds make an equation. Bounds that cross
        by more than ``primal_tolerance`` make the model infeasible.
    row_upper : float or array_like, optional
        The same for the rows' upper bounds.
    col_lower : float, array_like or None, default 0
        The same for the columns' lower bounds. Pass ``None`` for free variables.
    col_upper : float or array_like, optional
        The same for the columns' upper bounds.
    integrality : int or array_like, optional
        As in SciPy: 0 continuous (the default), 1 integer, 2 semi-continuous (0 or within its
        bounds), 3 semi-integer. One code for all columns, or one for each.
    maximize : bool, default False
        Whether to maximise.
    offset : float, default 0
        The constant of the objective.
    Q : array_like or sparse matrix of shape (n_cols, n_cols), optional
        The matrix of a quadratic objective. It must be symmetric, with both triangles given. To be
        solved, it must be positive semidefinite, or negative if the model is maximised, and all
        columns must be continuous.
    objectives : iterable of Objective, optional
        Several objectives, by priority and weight, in place of ``c`` and ``offset``.
    sos : iterable of Sos, optional
        Special ordered sets.
    indicators : iterable of Indicator, optional
        Rows that need hold only when a binary column has a given value.
    name : str, optional
        The model's name, for files and printing.
    row_names : iterable of str, optional
        A name for each row, by which edits can find it and results show it.
    col_names : iterable of str, optional
        The same for the columns.

    Raises
    ------
    ValueError
        If a value is NaN, a cost or an entry is infinite, a shape is wrong, or ``Q`` is
        unsymmetric.
    TypeError
        If an array does not hold real numbers.

    See Also
    --------
    read : Make a model from an MPS or LP file.

    Examples
    --------
    Chairs earn 30 and tables 50. There are 25 boards and 30 hours:

    >>> from dropin_lp import Model
    >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
    ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
    >>> model
    <Model: 2 rows, 2 columns, 4 nonzeros, maximise>
    >>> model.solve()
    <Solution: optimal, objective 550, x = [10, 5]>
    """

    _heartbeat: Callable[[], object] | None = None  # see ``Monitor``; a batch sets it on its copies

    def solve(
        self,
        *,
        basis: Basis | None = None,
        x0: ArrayLike | None = None,
        warm_start: bool = True,
        lazy: Callable[[Vector], object] | None = None,
        callback: Callable[[Progress], object] | None = None,
        log: Callable[[str], object] | None = None,
        **options: Any,
    ) -> Solution:
        """Solve the model.

        The solve releases the GIL, and Ctrl-C raises ``KeyboardInterrupt``. The same model, options
        and seed give the same answer. For any option, ``None`` selects the default. Those from
        ``dual_pricing`` on are for experiments with the simplex methods.

        Parameters
        ----------
        basis : Basis, optional
            Start an LP from this basis, of any model of the same shape. One that is singular, or
            has too many or too few basic variables, is repaired.
        x0 : array_like, optional
            A starting point, with NaN for an unknown value. A MILP completes it if it can, and
            takes it as its first point. An LP goes on from it by the primal simplex, unless
            ``algorithm`` is ``"dual"`` or ``"ipm"``. A QP takes the bounds that are active there.
        warm_start : bool, default True
            Whether an LP or a QP goes on from its last solve.
        lazy : callable, optional
            ``lazy(x)`` is shown each candidate point. It returns ``None`` to accept it, or rows
            that cut it off, as ``(A, lower, upper)`` for `add_rows`. They hold for this solve only.
        callback : callable, optional
            ``callback(progress)`` gets a `Progress` for each better point of a MILP, or for each
            iteration of an LP or a QP, which turns presolve off. A true result stops the solve.
        log : callable, optional
            ``log(line)`` gets each line that ``verbose=True`` would print.
        **options
            Those under Other Parameters.

        Returns
        -------
        Solution
            Check its ``status``: an infeasible model or a limit is no exception.

        Other Parameters
        ----------------
        time_limit : float, optional
            Seconds of wall time.
        iteration_limit : int, optional
            Simplex pivots and interior-point iterations, in all stages together.
        node_limit : int, optional
            Nodes of a MILP's search.
        mip_rel_gap : float, default 1e-4
            A MILP is optimal once no point can be better by more than this share of its objective,
            with or without the constant, whichever is less.
        mip_abs_gap : float, default 1e-6
            It is also optimal once no point can be better by more than this amount. The default
            shrinks with the costs if they are tiny.
        verbose : bool, default False
            Print the log.
        threads : int, default 1
            The most to use, in a MILP's search and the interior-point method.
        algorithm : {"auto", "dual", "primal", "ipm"}, default "auto"
            The dual or primal simplex method, or the interior-point method; ``"auto"`` chooses by
            the LP. In a MILP it affects only a large first LP. For a QP, ``"dual"`` and
            ``"primal"`` both mean the active-set method.
        presolve : bool, default True
            Simplify the model first.
        exact : bool, default False
            Prove the answer in rational arithmetic, and put it into ``Solution.exact``.
        seed : int, default 0
            For random choices, such as between ties.
        primal_tolerance : float, default 1e-7
            By how much a row or a bound may be violated. From 1e-10 to 1e-2, as are the next two.
        dual_tolerance : float, default 1e-7
            By how much a dual or a reduced cost may have the wrong sign.
        integer_tolerance : float, default 1e-6
            How near an integer the search takes a value to be one. Returned integers are exact.
        ipm_optimality_tolerance : float, default 1e-8
            The error at which the interior-point method hands over to the crossover.
        crossover : bool, default True
            If false, the interior-point method returns its optimum without going on to a basis.
        dual_pricing : {"steepest", "devex", "dantzig"}, default "steepest"
            How the dual simplex chooses the leaving row.
        dual_phase1 : {"subproblem", "gdpo", "gdpo-first"}, default "subproblem"
            How it reaches dual feasibility: by an auxiliary problem, or by the GDPO method, which
            in its second form stops at the first breakpoint.
        primal_pricing : {"steepest", "devex", "dantzig", "approximate"}, default "steepest"
            How the primal simplex chooses the entering column.
        primal_phase1 : {"penalty", "linprog"}, default "penalty"
            How it reaches feasibility: with penalties in the objective, or as LINPROG does, by a
            phase 0 and then the sum of the infeasibilities.
        tight_bounds : bool, default True
            Let presolve give columns implied bounds, which the dual ratio test can flip.
        reduce_residuals : bool, default False
            Let the penalty method first move columns so as to lessen the violations.
        crash : bool, default True
            Start from a basis with some of the columns, instead of the slacks alone.
        scaling : bool, default True
            Scale the matrix.
        scaling_mode : {"both", "rows", "columns"}, default "both"
            What is scaled.
        perturbation : bool, default True
            Perturb the data for a time, against stalling at a degenerate vertex.
        bound_flipping : bool, default True
            Let the dual ratio test take long steps, by moving columns to their other bound.
        hyper_sparse : bool, default True
            Use the solves with the basis that suit very sparse vectors.
        partial_pricing : bool, default True
            Let pricing look at a list of good candidates, instead of all.

        Raises
        ------
        TypeError
            If an option is unknown, or has the wrong type.
        ValueError
            If an option, ``basis`` or ``x0`` has a wrong value, or ``exact`` is used with ``lazy``
            or ``objectives``. Also if a ``Q`` is not convex, or is used with integers, ``lazy`` or
            ``exact``.
        RuntimeError
            If the model is in use by another thread, or by the solve that made this callback.

        Warns
        -----
        AccuracyWarning
            If the model is so ill-conditioned that the answer may be far from the exact one, or if
            it is unbounded as far as ``lazy`` has been asked.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([5, 4, 3], [[4, 3, 2]], row_upper=6, col_upper=1, integrality=1,
        ...               maximize=True)
        >>> model.solve(time_limit=60, mip_rel_gap=0.01)
        <Solution: optimal, objective 8, bound 8, gap 0%, x = [1, 0, 1]>
        """
        chosen = make_options(options)
        _check_lazy(lazy)
        with self._lock:
            last = self._current_warm()
            warm = last if warm_start else None
            if basis is not None:
                warm = WarmStart(inputs.checked_basis(basis, self.n_rows, self.n_cols))
            start = None if x0 is None else inputs.start_vector(x0, self.n_cols)
            solution, self._warm = route.solve(
                self, chosen, warm, start, callback, log, self._heartbeat, lazy
            )
        if solution.doubt:
            has_no_remedy = chosen.exact or lazy or self._quadratic
            advice = "" if has_no_remedy else "; exact=True settles it"
            warn_caller(f"dropin_lp is not sure: {solution.doubt}{advice}", AccuracyWarning)
        return solution

    def best_solutions(
        self,
        k: int,
        within: float | None = None,
        *,
        x0: ArrayLike | None = None,
        lazy: Callable[[Vector], object] | None = None,
        callback: Callable[[Progress], object] | None = None,
        log: Callable[[str], object] | None = None,
        **options: Any,
    ) -> BestSolutions:
        """Return the ``k`` best points that differ in their integers, best first, from one search.

        Parameters
        ----------
        k : int
            How many are wanted. There are fewer if no more exist.
        within : float, optional
            Keep only those within this share of the best objective, such as 0.02.
        x0 : array_like, optional
            A starting point, as in `solve`.
        lazy : callable, optional
            Lazy constraints, as in `solve`.
        callback : callable, optional
            It gets a `Progress` for each new best point, as in `solve`.
        log : callable, optional
            It gets each line of the log.
        **options
            The options of `solve`, but ``mip_rel_gap`` is 0 unless it is given.

        Returns
        -------
        BestSolutions
            A list of `Solution`. Its ``status`` is ``"optimal"`` if the list is complete.

        Raises
        ------
        ValueError
            If ``k`` is below 1, ``within`` is negative, ``exact`` is true, or the objectives have
            several priorities.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([5, 4, 3], [[4, 3, 2]], row_upper=6, col_upper=1, integrality=1,
        ...               maximize=True)
        >>> model.best_solutions(5, within=0.2)
        <BestSolutions, optimal: objectives [8, 7]>
        """
        if options.get("mip_rel_gap") is None:
            options["mip_rel_gap"] = 0.0
        chosen, k, within = make_options(options), checked_count(k), checked_gap(within)
        _check_lazy(lazy)
        with self._lock:
            start = None if x0 is None else inputs.start_vector(x0, self.n_cols)
            return route.rank(self, chosen, k, within, start, callback, log, self._heartbeat, lazy)

    def write(self, target: Target, *, format: str | None = None) -> None:
        """Write the model as an MPS or CPLEX LP file.

        Parameters
        ----------
        target : str, path or open file
            A path is replaced atomically, and packed if it ends in ``.gz``, ``.bz2`` or ``.xz``.
        format : {"mps", "fixed-mps", "lp"}, optional
            By default as the suffix says; and MPS for an open file without one.

        Raises
        ------
        ValueError
            If the format is unknown, or cannot hold the model.
        OSError
            If the file cannot be written.

        Warns
        -----
        FormatWarning
            If the format cannot hold a name. Another is written, and `read` restores the first.

        Examples
        --------
        >>> import io
        >>> from dropin_lp import Model, read
        >>> file = io.StringIO()
        >>> Model([3], col_lower=2, col_names=["x"]).write(file, format="lp")
        >>> read(io.StringIO(file.getvalue())).solve().objective
        6.0
        """
        from dropin_lp.formats.writing import write  # on first use: the formats are large

        write(self, target, format)

    def sensitivity(self, **options: Any) -> Sensitivity:
        """Solve the LP from its last basis, and find how far each cost and bound can move.

        Parameters
        ----------
        **options
            The options of `solve`.

        Returns
        -------
        Sensitivity
            The ranges within which the optimal basis stays optimal.

        Raises
        ------
        ValueError
            If the model is no LP, has no optimum, or has objectives of several priorities.
        TimeoutError
            If the time ran out.
        RuntimeError
            If the solve ended at another limit, or in numerical trouble.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
        >>> model.sensitivity().row_upper[0].round(6).tolist()
        [15.0, 45.0]
        """
        return sensitivity(self, self.solve, options)

    def alternative_optima(self, **options: Any) -> AlternativeOptima:
        """Solve the LP from its last basis, and mark what may differ in another optimum.

        Parameters
        ----------
        **options
            The options of `solve`.

        Returns
        -------
        AlternativeOptima
            If its ``possible`` is false, the optimum is unique.

        Raises
        ------
        ValueError
            If the model is no LP, has no optimum, or has objectives of several priorities.
        TimeoutError
            If the time ran out.
        RuntimeError
            If the solve ended at another limit, or in numerical trouble.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
        >>> model.alternative_optima().possible
        False
        """
        return alternative_optima(self, self.solve, options)

    def iis(self, *, time_limit: float | None = None, **options: Any) -> Conflict:
        """Explain an infeasible model by an irreducible infeasible subsystem.

        That is a set of row and column bounds that cannot all hold, though they can once any one is
        dropped. There can be many, and this need not be the smallest. The model is left as it is.

        Parameters
        ----------
        time_limit : float, optional
            Seconds for the whole search, which then returns the smallest conflict so far.
        **options
            The options of `solve`, for each solve in the search.

        Returns
        -------
        Conflict
            The bounds. Print it to see them by name.

        Raises
        ------
        ValueError
            If the model is feasible.
        TimeoutError
            If the time ran out before that was decided.
        RuntimeError
            If another limit, or numerical trouble, left it undecided.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1, 1], [[1, 1]], row_lower=5, col_upper=2,
        ...               row_names=["demand"], col_names=["x", "y"])
        >>> conflict = model.iis()
        >>> conflict.rows, conflict.cols
        ([0], [0, 1])
        """
        snapshot = copy.copy(self)
        data = with_one_objective(snapshot, snapshot.c, snapshot.offset)
        return find_iis(data, snapshot._warm, {**options, "time_limit": time_limit})

    def least_violation(self, *, hard_col_bounds: bool = False, **options: Any) -> LeastViolation:
        """Find a point with the least sum of violations of the row and column bounds.

        Integer, semi-continuous and SOS columns keep their conditions and their bounds. The
        objective plays no part, and the model is left as it is.

        Parameters
        ----------
        hard_col_bounds : bool, default False
            If true, only rows may be violated.
        **options
            The options of `solve`.

        Returns
        -------
        LeastViolation
            The point, and by how much it violates each row and column.

        Raises
        ------
        ValueError
            If the column bounds that must be kept admit no point.
        TimeoutError
            If the time ran out.
        RuntimeError
            If the solve ended at another limit, or in numerical trouble.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1, 1], [[1, 1]], row_lower=5, col_upper=2,
        ...               row_names=["demand"], col_names=["x", "y"])
        >>> model.least_violation().total
        1.0
        """
        return least_violation(copy.copy(self), hard_col_bounds, options)


def _check_lazy(lazy: object) -> None:
    if lazy is not None and not callable(lazy):
        raise TypeError(f"lazy must be a function of the point, not {type(lazy).__name__}")
