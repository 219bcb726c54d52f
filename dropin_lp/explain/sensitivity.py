"""What an optimal basis tells: the ranges of the data, and whether there may be other optima."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.model_data import ModelData, stacked_bounds
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options, make_options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import BasisStatus, Solution, Status, Vector
from dropin_lp.explain.errors import require_status
from dropin_lp.explain.steps import StepFinder
from dropin_lp.simplex.solver import Simplex

Solve = Callable[..., Solution]  # solves the model from its last basis, and keeps the new one

_DOWN_UP = np.array([-1.0, 1.0])


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """The values that each cost or bound can take, alone, while the basis stays optimal.

    Each array has a pair (least, greatest) for each column or row. The two bounds of an equation
    or a fixed column move together, and have the same range.
    """

    cost: Vector
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector
    solution: Solution = field(repr=False)


@dataclass(frozen=True, eq=False)
class AlternativeOptima:
    """Marks each row and column that is nonbasic, not fixed, and has a dual of zero.

    If none is marked, the optimum is unique. A mark promises no second optimum, since degeneracy
    may block the move.
    """

    rows: NDArray[np.bool_]
    cols: NDArray[np.bool_]
    solution: Solution = field(repr=False)

    @property
    def possible(self) -> bool:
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
        found = self.solution = solve(**{**options, "crossover": True})
        require_status(found, Status.OPTIMAL, what)
        assert found.basis is not None
        self.basis = found.basis
        self.status = _joined(found.basis.col_status, found.basis.row_status)
        self.value = _joined(found.x, found.row_activity)
        self.dual = _joined(found.reduced_costs, found.row_duals)
        self.lower, self.upper = stacked_bounds(model)
        self.fixed = self.lower == self.upper


def sensitivity(model: ModelData, solve: Solve, options: dict[str, Any]) -> Sensitivity:
    chosen = make_options(options)
    monitor = Monitor(chosen.time_limit)
    optimum = _Optimum(model, solve, options, "sensitivity analysis")
    finder = _step_finder(model, optimum, chosen, monitor)
    cost_steps = finder.cost_steps(_dual_room(optimum, model.maximize))
    lower, upper = _bound_ranges(optimum, finder)
    n = model.n_cols
    cost = model.c[:, None] + _DOWN_UP * cost_steps
    return Sensitivity(cost, lower[n:], upper[n:], lower[:n], upper[:n], optimum.solution)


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


def _step_finder(
    model: ModelData, optimum: _Optimum, options: Options, monitor: Monitor
) -> StepFinder:
    simplex = Simplex(Problem(model), Settings(options), monitor)
    simplex.start_from(optimum.basis.col_status, optimum.basis.row_status)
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


def _bound_ranges(optimum: _Optimum, finder: StepFinder) -> tuple[Vector, Vector]:
    """Return the ranges of the lower and of the upper bounds.

    A bound that holds its variable takes it along, as far as the basic variables and the opposite
    bound allow. Any other bound can come as near as the variable's value.
    """
    lower, upper, fixed = optimum.lower, optimum.upper, optimum.fixed
    nonbasic = optimum.status != BasisStatus.BASIC
    at_lower = nonbasic & (fixed | (optimum.status == BasisStatus.AT_LOWER))
    at_upper = nonbasic & (fixed | (optimum.status == BasisStatus.AT_UPPER))
    value = np.select([at_lower, at_upper], [lower, upper], np.clip(optimum.value, lower, upper))
    steps = finder.value_steps(np.column_stack((value - lower, upper - value)))
    steps[fixed & ~nonbasic] = 0.0
    reach = value[:, None] + _DOWN_UP * steps

    of_lower = np.column_stack((np.full(value.size, -np.inf), value))
    of_upper = np.column_stack((value, np.full(value.size, np.inf)))
    of_lower[at_lower] = np.minimum(reach, upper[:, None])[at_lower]
    of_upper[at_upper] = np.maximum(reach, lower[:, None])[at_upper]
    of_lower[fixed] = of_upper[fixed] = reach[fixed]
    return of_lower, of_upper
