"""Check an exact answer against a model, with nothing but Python's own rational numbers.

This file imports nothing of the solver, and is meant to be read by those who do not trust it.
A number of the model means the shortest decimal that rounds to its double, which is its ``repr``.
"Variables" are the columns and then the rows' activities; a missing bound is None.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

Numbers = Sequence[Fraction]
Bounds = list[tuple[Fraction | None, Fraction | None]]
INTEGER, SEMI = 1, 2


class Rejected(ValueError):
    """The answer does not prove what it claims; the message says where it fails."""


class Scaled(NamedTuple):
    """Integers over one positive denominator, which spares reducing each sum."""

    numerators: list[int]
    denominator: int


def check(model: Any, answer: Any) -> None:
    """Raise ``Rejected`` unless ``answer``, with the fields of ``Solution.exact``, is proven."""
    if getattr(model, "Q", None) is not None:
        raise Rejected("the model has a quadratic objective, and the proof is for a linear one")
    problem = Problem(model)
    if answer.status == "infeasible":
        return _check_farkas(problem, answer)
    if answer.status not in ("optimal", "feasible", "unbounded"):
        raise Rejected(f"{answer.status!r} is no status that can be proven")
    x = _vector(answer, "x", problem.n_cols)
    bounds, values = problem.bounds_with_choices_of(x), problem.with_activities(x)
    _check_point(problem, answer, values, bounds)
    if answer.status == "optimal":
        _require(not problem.is_discrete, "optimality cannot be proven for a discrete model")
        _check_duals(problem, answer, values)
    elif answer.status == "unbounded":
        _check_ray(problem, answer, bounds)


class Problem:
    def __init__(self, model: Any) -> None:
        number = cache(lambda value: Fraction(repr(value)))
        matrix, self.n_cols, self.n_rows = model.A.tocoo(), model.n_cols, model.n_rows
        self.places = list(zip(matrix.row.tolist(), matrix.col.tolist(), strict=True))
        self.entries = _scaled([number(value) for value in matrix.data.tolist()])
        self.sense, self.offset = -1 if model.maximize else 1, number(model.offset)
        self.costs = [number(value) for value in model.c.tolist()]
        lower = model.col_lower.tolist() + model.row_lower.tolist()
        upper = model.col_upper.tolist() + model.row_upper.tolist()
        self.bounds: Bounds = [
            (number(low) if low > -math.inf else None, number(high) if high < math.inf else None)
            for low, high in zip(lower, upper, strict=True)
        ]
        self.kinds, self.sets = model.integrality.tolist(), model.sos
        self.indicators = model.indicators
        self.is_discrete = any(self.kinds) or bool(self.sets)
        self.names = [f"column {name}" for name in model.col_names or range(self.n_cols)]
        self.names += [f"row {name}" for name in model.row_names or range(self.n_rows)]

    def with_activities(self, x: Numbers) -> Scaled:
        """Return x and then A x."""
        (values, denominator), activities = _scaled(x), [0] * self.n_rows
        for (row, col), entry in zip(self.places, self.entries.numerators, strict=True):
            activities[row] += entry * values[col]
        unit = self.entries.denominator
        return Scaled([value * unit for value in values] + activities, denominator * unit)

    def with_reduced_costs(self, costs: Numbers, y: Numbers) -> Scaled:
        """Return costs - A' y and then y."""
        given, denominator = _scaled([*costs, *y])
        result = [value * self.entries.denominator for value in given]
        for (row, col), entry in zip(self.places, self.entries.numerators, strict=True):
            result[col] -= entry * given[self.n_cols + row]
        return Scaled(result, denominator * self.entries.denominator)

    def bounds_with_choices_of(self, x: Numbers) -> Bounds:
        """Check the discrete conditions, and return bounds within which they keep holding."""
        bounds, fixed = list(self.bounds), set()
        for col, kind in enumerate(self.kinds):
            if kind & SEMI and x[col] == 0:
                bounds[col] = x[col], x[col]
            if kind & INTEGER:
                _require(x[col].denominator == 1, f"{self.names[col]} is not an integer")
                fixed.add(col)
        for number, (kind, cols, _) in enumerate(self.sets):  # in the order of their weights
            used = [place for place, col in enumerate(cols) if x[col] != 0]
            _require(not used or used[-1] - used[0] < kind, f"SOS {number} is violated")
            fixed.update(col for col in cols if x[col] == 0)
        for col in fixed:
            _require(_is_within(x[col], 1, *bounds[col]), f"{self.names[col]} violates a bound")
            bounds[col] = x[col], x[col]
        for row, col, value in self.indicators:
            if x[col] != value:
                bounds[self.n_cols + row] = None, None
        return bounds

    def relaxed_bounds(self) -> Bounds:
        """Return bounds that every point meets, whatever its discrete choices."""
        bounds = list(self.bounds)
        for col, kind in enumerate(self.kinds):
            lower, upper = bounds[col]
            if kind & INTEGER:
                lower, upper = lower and Fraction(math.ceil(lower)), upper and Fraction(upper // 1)
            if kind & SEMI:
                lower, upper = lower and min(lower, Fraction()), upper and max(upper, Fraction())
            bounds[col] = lower, upper
        for row, _, _ in self.indicators:
            bounds[self.n_cols + row] = None, None
        return bounds


def _check_point(problem: Problem, answer: Any, values: Scaled, bounds: Bounds) -> None:
    for name, value, ends in zip(problem.names, values.numerators, bounds, strict=True):
        _require(_is_within(value, values.denominator, *ends), f"{name} violates a bound")
    _check_stated(problem, answer, "row_activity", values, problem.n_cols, problem.n_rows)
    objective = _dot(problem.costs, values) + problem.offset
    _require(answer.objective == objective, "the objective is not that of the point")


def _check_duals(problem: Problem, answer: Any, values: Scaled) -> None:
    """It is optimal if each nonzero dual has its variable at the bound that its sign names."""
    duals = problem.with_reduced_costs(problem.costs, _vector(answer, "row_duals", problem.n_rows))
    _check_stated(problem, answer, "reduced_costs", duals, 0, problem.n_cols)
    for k, (lower, upper) in enumerate(problem.bounds):
        if dual := problem.sense * duals.numerators[k]:
            bound = lower if dual > 0 else upper
            is_tight = bound is not None and bound * values.denominator == values.numerators[k]
            _require(is_tight, f"{problem.names[k]} is not at the bound that its dual names")


def _check_ray(problem: Problem, answer: Any, bounds: Bounds) -> None:
    rates = problem.with_activities(_vector(answer, "ray", problem.n_cols))
    for name, rate, (lower, upper) in zip(problem.names, rates.numerators, bounds, strict=True):
        is_free = rate == 0 or (upper if rate > 0 else lower) is None
        _require(is_free, f"the ray runs into a bound of {name}")
    _require(problem.sense * _dot(problem.costs, rates) < 0, "the ray does not gain")


def _check_farkas(problem: Problem, answer: Any) -> None:
    """y . (A x) - (A' y) . x is zero for every x, so its least within the bounds cannot be more."""
    bounds = problem.relaxed_bounds()
    if any(lower is not None and upper is not None and lower > upper for lower, upper in bounds):
        return
    farkas = _vector(answer, "farkas", problem.n_rows)
    weights, least = problem.with_reduced_costs([Fraction()] * problem.n_cols, farkas), Fraction()
    for name, weight, (lower, upper) in zip(problem.names, weights.numerators, bounds, strict=True):
        if weight:
            if (bound := lower if weight > 0 else upper) is None:
                raise Rejected(f"the Farkas vector needs a bound that {name} does not have")
            least += weight * bound
    _require(least > 0, "the Farkas vector leads to no contradiction")


def _check_stated(
    problem: Problem, answer: Any, field: str, computed: Scaled, first: int, size: int
) -> None:
    for k, stated in enumerate(_vector(answer, field, size), first):
        factor, rest = divmod(computed.denominator, stated.denominator)
        is_equal = rest == 0 and stated.numerator * factor == computed.numerators[k]
        _require(is_equal, f"{field} is wrong at {problem.names[k]}")


def _vector(answer: Any, field: str, size: int) -> Numbers:
    if (values := getattr(answer, field)) is None or len(values) != size:
        raise Rejected(f"{field} must have length {size}")
    return values


def _scaled(values: Numbers) -> Scaled:
    common = math.lcm(*{value.denominator for value in values})
    return Scaled([value.numerator * (common // value.denominator) for value in values], common)


def _dot(costs: Iterable[Fraction], values: Scaled) -> Fraction:
    terms = (cost * value for cost, value in zip(costs, values.numerators, strict=False))
    return sum(terms, Fraction()) / values.denominator


def _is_within(
    numerator: int | Fraction, denominator: int, lower: Fraction | None, upper: Fraction | None
) -> bool:
    is_above = lower is None or numerator >= lower * denominator
    return is_above and (upper is None or numerator <= upper * denominator)


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Rejected(fault)
