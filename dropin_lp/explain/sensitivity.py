"""What an optimal basis tells: the ranges of the data, and whether there may be other optima."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.model_data import ModelData, stacked_bounds
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.objectives import refuse_priorities
from dropin_lp.core.options import Options, make_options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import settings_of
from dropin_lp.core.solution import Basis, BasisStatus, Solution, Status, Vector
from dropin_lp.core.tables import MAX_LINES, checked_max_lines, wants_rows
from dropin_lp.core.wording import rows_and_columns
from dropin_lp.explain import ranging_view
from dropin_lp.explain.errors import require_status
from dropin_lp.explain.steps import StepFinder
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solve.crossed_bounds import uncrossed

Solve = Callable[..., Solution]  # solves the model from its last basis, and keeps the new one

_BOUNDS = ("row_lower", "row_upper", "col_lower", "col_upper")
_DOWN_UP = np.array([-1.0, 1.0])


@dataclass(frozen=True, eq=False, repr=False)
class Sensitivity:
    """How far each cost or bound of an LP can move, alone: the result of `Model.sensitivity`.

    Within these ranges the optimal basis stays optimal. So within a cost's range ``x`` stays the
    same, and within a bound's range the duals do. The two bounds of an equation or a fixed column
    move together, and have the same range. At a degenerate optimum a range can have no width.

    It prints as tables, also in a notebook: each cost, and of each row the bound that is nearer to
    its activity. `to_pandas` has all the ranges.

    Attributes
    ----------
    cost : ndarray of shape (n_cols, 2)
        The least and the greatest value of each cost.
    row_lower : ndarray of shape (n_rows, 2)
        The same for each row's lower bound.
    row_upper : ndarray of shape (n_rows, 2)
        The same for each row's upper bound.
    col_lower : ndarray of shape (n_cols, 2)
        The same for each column's lower bound.
    col_upper : ndarray of shape (n_cols, 2)
        The same for each column's upper bound.
    solution : Solution
        The optimum that the ranges describe.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
    ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
    >>> model.sensitivity().cost[1].round(6).tolist()  # the profit of a table
    [30.0, 90.0]
    """

    cost: Vector
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector
    solution: Solution
    _data: dict[str, Vector] = field(default_factory=dict)  # the values that have these ranges

    def to_pandas(self, kind: Literal["columns", "rows"] = "columns") -> Any:
        """Return the ranges of the columns, or of the rows, indexed by name.

        Parameters
        ----------
        kind : {"columns", "rows"}, default "columns"
            Whether to list the variables or the constraints.

        Returns
        -------
        pandas.DataFrame
            For columns: ``value``, ``reduced_cost``, ``cost``, ``lower`` and ``upper``. For rows:
            ``activity``, ``dual``, ``lower`` and ``upper``. Each cost and bound is followed by the
            ends of its range, such as ``cost_from`` and ``cost_to``. If the model has no names, the
            index holds numbers.

        Raises
        ------
        ValueError
            If ``kind`` is wrong.
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
        ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
        >>> rows = model.sensitivity().to_pandas("rows")
        >>> rows.loc["boards", ["upper_from", "upper", "upper_to"]].round(6).tolist()
        [15.0, 25.0, 45.0]
        """
        return ranging_view.listing(self, wants_rows(kind)).frame()

    def to_text(self, max_lines: int | None = None) -> str:
        """Return the tables as text.

        Parameters
        ----------
        max_lines : int or None, default None
            The most lines in a table. ``None`` shows all, with names in full.

        Returns
        -------
        str
            What ``print`` shows, which stops at 20 lines for each table.
        """
        return ranging_view.page(self, checked_max_lines(max_lines)).text()

    def __repr__(self) -> str:
        size = rows_and_columns(len(self.row_lower), len(self.cost))
        return f"<Sensitivity of {size}, at the objective {self.solution.objective:.12g}>"

    def __str__(self) -> str:
        return self.to_text(MAX_LINES)

    def _repr_html_(self) -> str:
        return ranging_view.page(self, MAX_LINES).html()


@dataclass(frozen=True, eq=False)
class AlternativeOptima:
    """Where an LP may have other optima: the result of `Model.alternative_optima`.

    A row or column is marked if it is nonbasic, is not fixed, and has a dual of zero. If none is
    marked, the optimum is unique. A mark promises no second optimum, since degeneracy may block
    the move. The object is true if anything is marked.

    Attributes
    ----------
    rows : ndarray of bool
        The mark of each row.
    cols : ndarray of bool
        The mark of each column.
    solution : Solution
        The optimum that was examined.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> Model([1, 1], [[1, 1]], row_lower=1).alternative_optima().possible
    True
    """

    rows: NDArray[np.bool_]
    cols: NDArray[np.bool_]
    solution: Solution = field(repr=False)

    @property
    def possible(self) -> bool:
        """Whether anything is marked. If not, the optimum is unique."""
        return bool(self.rows.any() or self.cols.any())

    def __bool__(self) -> bool:
        return self.possible


class _Optimum:
    """An optimal solution, by variable: the columns and then the rows."""

    def __init__(self, model: ModelData, solve: Solve, options: dict[str, Any], what: str) -> None:
        if not model.is_lp:
            raise ValueError(
                f"there is no {what} for a model with integer or semi-continuous variables or "
                "SOS: it needs the optimal basis of an LP"
            )
        if model._quadratic is not None:
            raise ValueError(
                f"there is no {what} for a quadratic objective: it needs the optimal basis of an LP"
            )
        refuse_priorities(model.objectives, f"the {what}")
        found = self.solution = solve(**{**options, "crossover": True})
        require_status(found, Status.OPTIMAL, what)
        assert found.basis is not None
        self.basis = found.basis
        self.status = _joined(found.basis.col_status, found.basis.row_status)
        self.value = _joined(found.x, found.row_activity)
        self.dual = _joined(found.reduced_costs, found.row_duals)
        self.model = uncrossed(model, make_options(options).primal_tolerance)
        self.lower, self.upper = stacked_bounds(self.model)
        self.fixed = self.lower == self.upper


def sensitivity(model: ModelData, solve: Solve, options: dict[str, Any]) -> Sensitivity:
    chosen = make_options(options)
    monitor = Monitor(chosen.time_limit)
    optimum = _Optimum(model, solve, options, "sensitivity analysis")
    finder = step_finder(Problem(optimum.model), optimum.basis, chosen, monitor)
    lower, upper, cost_steps = _bound_ranges(optimum, finder, _dual_room(optimum, model.maximize))
    n = model.n_cols
    cost = model.c[:, None] + _DOWN_UP * cost_steps[:n]
    data = {"cost": model.c, **{name: getattr(model, name) for name in _BOUNDS}}
    return Sensitivity(cost, lower[n:], upper[n:], lower[:n], upper[:n], optimum.solution, data)


def alternative_optima(
    model: ModelData, solve: Solve, options: dict[str, Any]
) -> AlternativeOptima:
    tolerance = make_options(options).dual_tolerance
    optimum = _Optimum(model, solve, options, "test for alternative optima")
    can_move = (optimum.status != BasisStatus.BASIC) & ~optimum.fixed
    marks = can_move & (abs(optimum.dual) <= tolerance)
    return AlternativeOptima(marks[model.n_cols :], marks[: model.n_cols], optimum.solution)


def _joined(by_col: Any, by_row: Any) -> NDArray[Any]:
    return np.concatenate((by_col, by_row))


def step_finder(problem: Problem, basis: Basis, options: Options, monitor: Monitor) -> StepFinder:
    simplex = Simplex(problem, settings_of(options), monitor)
    simplex.start_from(basis.col_status, basis.row_status)
    return StepFinder(simplex)


def _dual_room(optimum: _Optimum, maximize: bool) -> Vector:
    """Return how far each dual can decrease and increase before its sign is wrong."""
    may_increase, may_decrease = (
        optimum.fixed | (optimum.status == status)
        for status in (BasisStatus.AT_LOWER, BasisStatus.AT_UPPER)
    )
    unlimited = np.column_stack(
        (may_increase, may_decrease) if maximize else (may_decrease, may_increase)
    )
    return np.where(unlimited, np.inf, np.maximum(-_DOWN_UP * optimum.dual[:, None], 0.0))


def _bound_ranges(optimum: _Optimum, finder: StepFinder, dual_room: Vector) -> tuple[Vector, ...]:
    """Return the ranges of the lower and of the upper bounds, and the steps of the costs.

    A bound that holds its variable takes it along, as far as the basic variables and the opposite
    bound allow. Any other bound can come as near as the variable's value.
    """
    lower, upper, fixed = optimum.lower, optimum.upper, optimum.fixed
    nonbasic = optimum.status != BasisStatus.BASIC
    at_lower = nonbasic & (fixed | (optimum.status == BasisStatus.AT_LOWER))
    at_upper = nonbasic & (fixed | (optimum.status == BasisStatus.AT_UPPER))
    value = np.select([at_lower, at_upper], [lower, upper], np.clip(optimum.value, lower, upper))
    steps, cost_steps = finder.sizes(np.column_stack((value - lower, upper - value)), dual_room)
    steps[fixed & ~nonbasic] = 0.0
    reach = value[:, None] + _DOWN_UP * steps

    of_lower = np.column_stack((np.full(value.size, -np.inf), value))
    of_upper = np.column_stack((value, np.full(value.size, np.inf)))
    of_lower[at_lower] = np.minimum(reach, upper[:, None])[at_lower]
    of_upper[at_upper] = np.maximum(reach, lower[:, None])[at_upper]
    of_lower[fixed] = of_upper[fixed] = reach[fixed]
    return of_lower, of_upper, cost_steps
