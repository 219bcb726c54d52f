"""Check a claimed answer in plain NumPy on the original data, with no code of the engine's.

Each violation is relative to the size of the terms that were added up to find it, or to 1.
A multiplier of a minimisation is positive on a lower bound and negative on an upper bound.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp import Model, Solution, Status
from dropin_lp.core.solution import Vector

TOLERANCE = 1e-6
NOISE = 1e-9  # of a certificate's largest entry: what a factorisation leaves in place of a zero
ROUNDING = 1e-14  # of the terms of a sum: what cannot be told from zero
ERROR_SHARE = 1e-3  # of a certificate's margin: all that its tolerated errors may add up to


def evidence_faults(model: Model, solution: Solution) -> list[str]:
    """Return why ``solution`` does not prove its status for an LP; nothing if it does."""
    if solution.status == Status.OPTIMAL:
        return _optimality_faults(model, solution)
    if solution.status == Status.INFEASIBLE:
        return farkas_faults(model, solution.farkas)
    if solution.status == Status.UNBOUNDED:
        return point_faults(model, solution.x) + ray_faults(model, solution.ray)
    return [f"status {solution.status} proves nothing"]


def primal_violation(model: Model, x: Vector) -> float:
    matrix = model.A
    return _largest(
        _outside(matrix @ x, model.row_lower, model.row_upper) / _size(abs(matrix) @ abs(x)),
        _outside(x, model.col_lower, model.col_upper) / _size(abs(x)),
    )


def dual_violation(model: Model, row_duals: Vector, reduced_costs: Vector) -> float:
    """Return the largest error in ``c = A'y + d``, or multiplier on a bound that is not there."""
    y, d = _sense(model) * row_duals, _sense(model) * reduced_costs
    size = _dual_size(model, y)
    return _largest(
        abs(model.c - model.A.T @ row_duals - reduced_costs) / size,
        abs(y) * np.isinf(_priced_bound(y, model.row_lower, model.row_upper)),
        abs(d) * np.isinf(_priced_bound(d, model.col_lower, model.col_upper)) / size,
    )


def duality_gap(model: Model, x: Vector, row_duals: Vector, reduced_costs: Vector) -> float:
    y, d = _sense(model) * row_duals, _sense(model) * reduced_costs
    primal = _sense(model) * model.c * x
    dual = np.concatenate(
        [
            _dual_terms(y, np.ones(y.size), model.A @ x, model.row_lower, model.row_upper),
            _dual_terms(d, _dual_size(model, y), x, model.col_lower, model.col_upper),
        ]
    )
    return float(abs(primal.sum() - dual.sum()) / max(1.0, abs(primal).sum(), abs(dual).sum()))


def farkas_faults(model: Model, farkas: Vector | None) -> list[str]:
    """Check that the rows, weighted by ``farkas``, ask more than the columns' bounds can give."""
    if (model.col_lower > model.col_upper).any() or (model.row_lower > model.row_upper).any():
        return []
    if farkas is None or not _is_vector(farkas, model.n_rows):
        return ["no Farkas vector"]
    # Any weights make a valid argument, so those on a missing bound are simply dropped.
    y = np.where(np.isinf(_priced_bound(farkas, model.row_lower, model.row_upper)), 0.0, farkas)
    if not y.any():
        return ["the Farkas vector uses no bound of a row"]
    y = y / abs(y).max()
    z, tolerated = _product(model.A.T, y)
    reach = _priced_bound(-z, model.col_lower, model.col_upper)
    violated = np.isinf(reach)
    if (abs(z) > tolerated)[violated].any():
        return ["the Farkas vector relies on a column bound that is not there"]
    asked = y * _priced_bound(y, model.row_lower, model.row_upper)
    terms = np.concatenate([asked, -z[~violated] * reach[~violated]])
    if not _is_positive(terms, abs(z[violated]).sum()):
        return [f"the Farkas vector has a margin of {terms.sum():.1e}"]
    return []


def ray_faults(model: Model, ray: Vector | None) -> list[str]:
    """Check that the objective improves along ``ray``, and that no bound ever stops it."""
    if ray is None or not _is_vector(ray, model.n_cols):
        return ["no ray"]
    step = np.where(_runs_into_bound(ray, model.col_lower, model.col_upper), 0.0, ray)
    if not step.any() or abs(ray - step).max() > TOLERANCE * abs(ray).max():
        return ["the ray is zero, or runs into a column's bound"]
    step = step / abs(step).max()
    change, tolerated = _product(model.A, step)
    violated = _runs_into_bound(change, model.row_lower, model.row_upper)
    if (abs(change) > tolerated)[violated].any():
        return ["the ray runs into a row's bound"]
    if not _is_positive(-_sense(model) * model.c * step, abs(change[violated]).sum()):
        return ["the ray does not improve the objective"]
    return []


def point_faults(model: Model, x: Vector | None) -> list[str]:
    if x is None or not _is_vector(x, model.n_cols):
        return ["no point"]
    return _above_tolerance("primal infeasibility", primal_violation(model, x))


def _optimality_faults(model: Model, solution: Solution) -> list[str]:
    x, y, d = solution.x, solution.row_duals, solution.reduced_costs
    faults = point_faults(model, x)
    if x is None or not _is_vector(x, model.n_cols):
        return faults
    claimed = np.nan if solution.objective is None else solution.objective
    error = abs(model.c @ x + model.offset - claimed) / max(1.0, abs(model.c * x).sum())
    faults += _above_tolerance("objective differs from that of x by", float(error))
    if y is None or d is None or not (_is_vector(y, model.n_rows) and _is_vector(d, model.n_cols)):
        return [*faults, "no duals"]
    faults += _above_tolerance("dual infeasibility", dual_violation(model, y, d))
    return faults + _above_tolerance("duality gap", duality_gap(model, x, y, d))


def _dual_terms(dual: Vector, size: Vector, value: Vector, lower: Vector, upper: Vector) -> Vector:
    """Price each multiplier at its bound.

    One within tolerance of zero would pass on a missing bound, so a distant bound must not fail
    it either: it is priced at the point's own value.
    """
    bound = _priced_bound(dual, lower, upper)
    return dual * np.where(np.isinf(bound) | (abs(dual) <= TOLERANCE * size), value, bound)


def _product(matrix: Vector, direction: Vector) -> tuple[Vector, Vector]:
    """Return ``matrix @ direction``, cleared of rounding, and how much of it may pass for 0."""
    result, terms = matrix @ direction, abs(matrix) @ abs(direction)
    noise = NOISE * (abs(matrix) @ (direction != 0))
    return np.where(abs(result) <= ROUNDING * terms, 0.0, result), TOLERANCE * terms + noise


def _is_positive(terms: Vector, error: float) -> bool:
    return bool(terms.sum() > ROUNDING * abs(terms).sum() + error / ERROR_SHARE)


def _runs_into_bound(change: Vector, lower: Vector, upper: Vector) -> NDArray[np.bool_]:
    return (change != 0) & np.isfinite(_priced_bound(-change, lower, upper))


def _priced_bound(multiplier: Vector, lower: Vector, upper: Vector) -> Vector:
    return np.where(multiplier > 0, lower, np.where(multiplier < 0, upper, 0.0))


def _sense(model: Model) -> float:
    return -1.0 if model.maximize else 1.0


def _dual_size(model: Model, y: Vector) -> Vector:
    return _size(abs(model.c) + abs(model.A.T) @ abs(y))


def _outside(value: Vector, lower: Vector, upper: Vector) -> Vector:
    return np.maximum(lower - value, value - upper)


def _size(terms: Vector) -> Vector:
    return np.maximum(1.0, terms)


def _largest(*violations: Vector) -> float:
    return float(np.concatenate(violations).max(initial=0.0))


def _is_vector(values: Vector, size: int) -> bool:
    return np.shape(values) == (size,) and bool(np.isfinite(values).all())


def _above_tolerance(what: str, violation: float) -> list[str]:
    return [] if violation <= TOLERANCE else [f"{what} {violation:.1e}"]
