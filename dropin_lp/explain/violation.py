"""The point that violates a model's bounds least, in the sum of the violations.

Each bound gets an elastic column of cost 1. For a row that is a unit column. For a column j it is
a copy of A[:, j], so that x[j] = (a part within the bounds) - below + above, with no new row.

Crossed bounds are swapped: between them the two violations add up to their gap, and beyond them
the sum grows as the distance does.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.solution import Status, Vector
from dropin_lp.explain.support import require_status, stacked_bounds

if TYPE_CHECKING:
    from dropin_lp.model.model import Model


@dataclass(frozen=True, eq=False)
class LeastViolation:
    """A point, and how far each row and column is outside its bounds there; ``total`` adds all."""

    total: float
    x: Vector
    row_activity: Vector = field(repr=False)
    row_violations: Vector = field(repr=False)
    col_violations: Vector = field(repr=False)


def least_violation(model: Model, hard_col_bounds: bool, options: dict[str, Any]) -> LeastViolation:
    from scipy.sparse import eye_array, hstack

    m, n, matrix = model.n_rows, model.n_cols, model.A
    soft = np.concatenate((_soft_cols(model, hard_col_bounds), np.ones(m, bool)))
    lower, upper = stacked_bounds(model)
    crossed = soft & (lower > upper)
    gap = np.where(crossed, lower - upper, 0.0)
    lower[crossed], upper[crossed] = upper[crossed], lower[crossed]
    below, above = (np.flatnonzero(soft & np.isfinite(bound)) for bound in (lower, upper))

    elastic = copy.copy(model)
    elastic.set_objective(np.zeros(n), False, 0.0)
    elastic.set_col_bounds(np.arange(n), lower[:n], upper[:n])
    elastic.set_row_bounds(np.arange(m), lower[n:], upper[n:])
    moves = hstack((matrix, -eye_array(m)), format="csc")
    elastic.add_cols(np.ones(below.size + above.size), hstack((-moves[:, below], moves[:, above])))
    solution = elastic.solve(warm_start=False, **options)
    if solution.status == Status.INFEASIBLE:
        raise ValueError("the hard column bounds admit no point, whatever the rows; see iis()")
    require_status(solution, Status.OPTIMAL, "point of least violation")
    assert solution.x is not None

    excess = np.zeros(n + m)
    excess[below] -= solution.x[n : n + below.size]
    excess[above] += solution.x[n + below.size :]
    x, violations = solution.x[:n] + excess[:n], abs(excess) + gap
    return LeastViolation(float(violations.sum()), x, matrix @ x, violations[n:], violations[:n])


def _soft_cols(model: Model, hard_col_bounds: bool) -> NDArray[np.bool_]:
    """A discrete column keeps its bounds, which are part of its meaning: a binary stays one."""
    soft: NDArray[np.bool_] = (model.integrality == 0) & (not hard_col_bounds)
    for sos in model.sos:
        soft[np.asarray(sos.cols)] = False
    return soft
