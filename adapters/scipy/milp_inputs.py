"""Read the arguments of ``milp``, accepting and refusing what SciPy does.

Programs match the opening words of SciPy's errors, so ours open in the same way.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint
from scipy.sparse import issparse

from dropin_lp.adapters.scipy.problem import Matrix, Problem, all_finite, entries, stack
from dropin_lp.core.inputs import as_triplets
from dropin_lp.core.solution import Vector

Rows = tuple[Matrix | None, Vector, Vector]

_NOT_CONSTRAINTS = (
    "`constraints` (or each element within `constraints`) must be convertible into an instance "
    "of `scipy.optimize.LinearConstraint`."
)


def read_problem(c: Any, integrality: Any, bounds: Any, constraints: Any) -> Problem:
    costs = _read_costs(c)
    kinds = _read_integrality(integrality, costs.size)
    lower, upper = _read_bounds(bounds, costs.size)
    return Problem(costs, *_read_rows(constraints, costs.size), lower, upper, kinds)


def read_lazy(function: Any) -> Callable[[Vector], Rows | None]:
    """Return the ``lazy`` of ``Model.solve`` for a function that returns ``constraints``."""
    if not callable(function):
        raise TypeError(f"Option lazy={function!r} is not valid: it must be a function.")

    def separate(x: Vector) -> Rows | None:
        n, returned = x.size, function(x)
        if not isinstance(returned, LinearConstraint | Iterable | None):
            raise TypeError(
                f"The lazy function returned {returned!r}. It must return `LinearConstraint`s, "
                "or None to accept x."
            )
        if isinstance(returned, Iterable):
            returned = list(returned)  # outside the try: a generator's own errors stay as they are
        try:
            rows = _read_rows(returned, n)
        except ValueError as error:
            raise ValueError(f"The lazy function returned invalid constraints. {error}") from error
        return None if rows[0] is None else rows

    return separate


def _read_rows(constraints: Any, n: int) -> Rows:
    groups = _linear_constraints(constraints)
    matrix = stack([_read_matrix(group, n) for group in groups])
    row_lower = _join_sides([group.lb for group in groups], "lb")
    row_upper = _join_sides([group.ub for group in groups], "ub")
    return matrix, row_lower, row_upper


def _require_dense(values: Any, name: str) -> None:
    if issparse(values):
        raise ValueError(f"`{name}` must be a dense array.")


def _require_numbers(values: Vector, what: str) -> Vector:
    if np.isnan(values).any():
        raise ValueError(f"{what} must not contain nan or None; use -inf or inf for no bound.")
    return values


def _read_costs(c: Any) -> Vector:
    _require_dense(c, "c")
    costs = np.atleast_1d(np.asarray(c, np.float64))
    if costs.ndim != 1 or costs.size == 0 or not all_finite(costs):
        raise ValueError(
            "`c` must be a one-dimensional array of finite numbers with at least one element."
        )
    return costs


def _read_integrality(integrality: Any, n: int) -> NDArray[np.int8] | None:
    if integrality is None:
        return None
    _require_dense(integrality, "integrality")
    message = "`integrality` must contain integers 0-3 and be broadcastable to `c.shape`."
    try:
        codes = np.trunc(np.broadcast_to(np.asarray(integrality, np.float64), n))
    except ValueError as error:
        raise ValueError(message) from error
    if not ((codes >= 0) & (codes <= 3)).all():
        raise ValueError(message)
    return codes.astype(np.int8)


def _read_bounds(bounds: Any, n: int) -> tuple[Vector, Vector]:
    if bounds is None:
        return np.zeros(n), np.full(n, np.inf)
    try:
        box = bounds if isinstance(bounds, Bounds) else Bounds(*bounds)
    except TypeError as error:
        raise ValueError(
            "`bounds` must be convertible into an instance of `scipy.optimize.Bounds`."
        ) from error
    try:
        lower, upper = (np.broadcast_to(side, n).astype(np.float64) for side in (box.lb, box.ub))
    except (TypeError, ValueError) as error:
        raise ValueError(
            "`bounds.lb` and `bounds.ub` must contain reals and be broadcastable to `c.shape`."
        ) from error
    return _require_numbers(lower, "`bounds.lb`"), _require_numbers(upper, "`bounds.ub`")


def _linear_constraints(constraints: Any) -> list[Any]:
    if isinstance(constraints, LinearConstraint):
        return [constraints]
    if not constraints:
        return []
    try:
        items = list(constraints)
        groups = _as_one_constraint(items) or [
            item if isinstance(item, LinearConstraint) else LinearConstraint(*item)
            for item in items
        ]
    except (TypeError, ValueError) as error:
        raise ValueError(f"{_NOT_CONSTRAINTS} {error}") from error
    shapes = [group.A.shape for group in groups]
    if len({shape[-1] for shape in shapes}) > 1:
        raise ValueError(f"{_NOT_CONSTRAINTS} The shapes of `A` do not stack: {shapes}.")
    return groups


def _as_one_constraint(items: list[Any]) -> list[Any]:
    """Three items are ``(A, lb, ub)`` if they can be, and otherwise three constraints."""
    try:
        return [LinearConstraint(*items)] if len(items) == 3 else []
    except (TypeError, ValueError):
        return []


def _read_matrix(group: Any, n: int) -> Matrix:
    shape = group.A.shape
    if shape != (np.size(group.lb), n) or shape[0] != np.size(group.ub):
        raise ValueError(
            f"The shape of `A` must be (len(b_l), len(c)). It is {shape}, "
            f"not {(np.size(group.lb), n)}."
        )
    if issparse(group.A):
        matrix: Matrix = as_triplets(group.A.astype(np.float64, copy=False))
    else:
        matrix = np.asarray(group.A, np.float64)
    if not all_finite(entries(matrix)):
        raise ValueError("`A` of a constraint must not contain inf, nan or None.")
    return matrix


def _join_sides(sides: Iterable[Any], name: str) -> Vector:
    joined = np.concatenate([np.zeros(0), *(np.asarray(s, np.float64).ravel() for s in sides)])
    return _require_numbers(joined, f"`{name}` of a constraint")
