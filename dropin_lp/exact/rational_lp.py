"""An LP in integers, with each number of the model read as the shortest decimal of its double.

minimise cost . z   subject to   [A -I] z = 0,   lower <= z <= upper

Each row is multiplied by the power of ten, ``row_scale``, that makes its entries integers.
Variable ``n_cols + i`` is the activity of that row.
"""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from dropin_lp.core.model_data import ModelData, stacked_bounds
from dropin_lp.core.rationals import Integers, Rationals, decimals, powers_of_ten, rationals_of
from dropin_lp.exact.integer_matrix import IntegerMatrix


class RationalLp:
    """``lower`` and ``upper`` are over ``bound_denominator``, and 0 where there is no bound."""

    def __init__(self, model: ModelData) -> None:
        m, n = self.n_rows, self.n_cols = model.n_rows, model.n_cols
        self.sense, self._offset = -1 if model.maximize else 1, Fraction(repr(model.offset))
        self.matrix, row_scale = _integer_rows(model)
        self.scale = np.concatenate((np.ones(n, object), row_scale))  # of each variable
        costs, self.cost_denominator = rationals_of(self.sense * model.c)
        self.cost = np.concatenate((costs, np.zeros(m, object)))
        bounds = np.array(stacked_bounds(model))
        self.has_lower, self.has_upper = is_finite = np.isfinite(bounds)
        self.is_fixed = bounds[0] == bounds[1]
        numerators, self.bound_denominator = rationals_of(np.where(is_finite, bounds, 0.0).ravel())
        self.lower, self.upper = numerators.reshape(2, n + m) * self.scale

    def objective(self, values: Rationals) -> Fraction:
        """Return it in the model's own sense."""
        total = self.sense * int(self.cost.dot(values.numerators))
        return Fraction(total, self.cost_denominator * values.denominator) + self._offset

    def columns_of(self, values: Rationals) -> Rationals:
        return Rationals(values.numerators[: self.n_cols], values.denominator)

    def activities_of(self, values: Rationals) -> Rationals:
        """Return those of the model's rows."""
        row_scale = self.scale[self.n_cols :]
        largest = row_scale.max(initial=1)
        numerators = values.numerators[self.n_cols :] * (largest // row_scale)
        return Rationals(numerators, values.denominator * largest)

    def multipliers_of(self, reduced_costs: Rationals) -> Rationals:
        """Return those of the model's rows."""
        numerators = reduced_costs.numerators[self.n_cols :] * self.scale[self.n_cols :]
        return Rationals(numerators, reduced_costs.denominator)


def _integer_rows(model: ModelData) -> tuple[IntegerMatrix, Integers]:
    n_rows, start, index, value = model._matrix
    distinct, which = np.unique(value, return_inverse=True)
    digits, places = (part[which] for part in decimals(distinct))
    row_places, rows = np.zeros(n_rows, np.int64), index.astype(np.intp)
    np.maximum.at(row_places, rows, places)
    cols = np.repeat(np.arange(model.n_cols), np.diff(start))
    entries = digits * powers_of_ten(row_places[rows] - places)
    return IntegerMatrix(n_rows, model.n_cols, rows, cols, entries), powers_of_ten(row_places)
