"""The point that violates a model's bounds least, in the sum of the violations.

Each bound gets an elastic column of cost 1. For a row that is a unit column. For a column j it is
a copy of A[:, j], so that x[j] = (a value within the bounds) - below + above, with no new row.

Crossed bounds are swapped: between them the two violations add up to their distance, and beyond
them the sum grows as the distance from them does.

A row with an indicator is violated only while that is on.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.indicators import switched_off
from dropin_lp.core.inputs import extended
from dropin_lp.core.model_data import ModelData, stacked_bounds
from dropin_lp.core.options import make_options
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.explain.errors import require_status
from dropin_lp.solve import route

Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class LeastViolation:
    """The point that comes nearest to feasible: the result of `Model.least_violation`.

    Attributes
    ----------
    total : float
        The sum of all violations, in the model's units. It is 0 for a feasible model.
    x : ndarray
        The point.
    row_activity : ndarray
        ``A @ x``.
    row_violations : ndarray
        How far each row is outside its bounds; never negative.
    col_violations : ndarray
        The same for each column.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([1, 1], [[1, 1]], row_lower=5, col_upper=2,
    ...               row_names=["demand"], col_names=["x", "y"])
    >>> nearest = model.least_violation(hard_col_bounds=True)
    >>> nearest.x.tolist(), nearest.row_violations.tolist()
    ([2.0, 2.0], [1.0])
    """

    total: float
    x: Vector
    row_activity: Vector = field(repr=False)
    row_violations: Vector = field(repr=False)
    col_violations: Vector = field(repr=False)


def least_violation(
    model: ModelData, hard_col_bounds: bool, options: dict[str, Any]
) -> LeastViolation:
    m, n = model.n_rows, model.n_cols
    soft = np.concatenate((_soft_cols(model, hard_col_bounds), np.ones(m, bool)))
    lower, upper = stacked_bounds(model)
    crossed = soft & (lower > upper)
    overlap = np.where(crossed, lower - upper, 0.0)
    lower[crossed], upper[crossed] = upper[crossed], lower[crossed]
    below, above = (np.flatnonzero(soft & np.isfinite(bound)) for bound in (lower, upper))

    solution = _solve(_elastic(model, lower, upper, below, above, overlap[n:]), **options)
    if solution.status == Status.INFEASIBLE:
        raise ValueError("the hard column bounds admit no point, whatever the rows; see iis()")
    require_status(solution, Status.OPTIMAL, "point of least violation")
    assert solution.x is not None

    excess = np.zeros(n + m)
    excess[below] -= solution.x[n : n + below.size]
    excess[above] += solution.x[n + below.size :]
    x, violations = solution.x[:n] + excess[:n], abs(excess) + overlap
    violations[n:][switched_off(model.indicators, m, x)] = 0.0
    return LeastViolation(float(violations.sum()), x, model.A @ x, violations[n:], violations[:n])


def _elastic(
    model: ModelData, lower: Vector, upper: Vector, below: Indices, above: Indices, overlap: Vector
) -> ModelData:
    """Add a column for each variable that may go ``below`` or ``above`` its bound.

    The ``overlap`` of a row's crossed bounds is a constant, unless an indicator can avoid it.
    """
    from scipy.sparse import eye_array, hstack

    n, n_elastic, matrix = model.n_cols, below.size + above.size, model.A
    moves = hstack((matrix, -eye_array(model.n_rows)), format="csc")
    costs, offset = np.repeat([0.0, 1.0], [n, n_elastic]), 0.0
    for row, col, value in model.indicators:
        costs[col] += overlap[row] if value else -overlap[row]
        offset += 0.0 if value else overlap[row]
    return ModelData(
        costs,
        hstack((matrix, -moves[:, below], moves[:, above])),
        lower[n:],
        upper[n:],
        extended(lower[:n], n_elastic, 0.0),
        extended(upper[:n], n_elastic, np.inf),
        extended(model.integrality, n_elastic, 0),
        offset=offset,
        sos=model.sos,
        indicators=model.indicators,
    )


def _solve(elastic: ModelData, callback: Any = None, log: Any = None, **options: Any) -> Solution:
    return route.solve(elastic, make_options(options), callback=callback, log=log)[0]


def _soft_cols(model: ModelData, hard_col_bounds: bool) -> NDArray[np.bool_]:
    """A discrete column keeps its bounds, which are part of its meaning: a binary stays one."""
    soft: NDArray[np.bool_] = (model.integrality == 0) & (not hard_col_bounds)
    for sos in model.sos:
        soft[np.asarray(sos.cols)] = False
    return soft
