"""The LPs by which a claim about a model with discrete conditions can be proven."""

from __future__ import annotations

import numpy as np

from dropin_lp.core.inputs import read_only
from dropin_lp.core.model_data import ModelData, stacked_bounds, with_stacked_bounds
from dropin_lp.core.solution import Vector

_INTEGER, _SEMI = 1, 2  # the flags of ``integrality``


def with_choices_of(model: ModelData, x: Vector) -> ModelData:
    """Return the LP that is left when all is decided as in ``x``. Its points are the model's."""
    lower, upper = stacked_bounds(model)
    is_off = np.flatnonzero((model.integrality & _SEMI != 0) & (x == 0))
    lower[is_off] = upper[is_off] = 0.0
    is_decided = model.integrality & _INTEGER != 0
    for sos in model.sos:
        cols = np.asarray(sos.cols)
        is_decided[cols] |= x[cols] == 0
    decided = np.flatnonzero(is_decided)
    lower[decided] = np.maximum(lower[decided], x[decided])
    upper[decided] = np.minimum(upper[decided], x[decided])
    idle = [model.n_cols + row for row, col, value in model.indicators if x[col] != value]
    lower[idle], upper[idle] = -np.inf, np.inf
    return _as_lp(model, lower, upper)


def relaxation(model: ModelData) -> ModelData:
    """Return an LP that has all the model's points."""
    lower, upper = stacked_bounds(model)
    integers = np.flatnonzero(model.integrality & _INTEGER)
    lower[integers], upper[integers] = np.ceil(lower[integers]), np.floor(upper[integers])
    semi = np.flatnonzero(model.integrality & _SEMI)
    lower[semi], upper[semi] = np.minimum(lower[semi], 0.0), np.maximum(upper[semi], 0.0)
    optional = [model.n_cols + indicator.row for indicator in model.indicators]
    lower[optional], upper[optional] = -np.inf, np.inf
    return _as_lp(model, lower, upper)


def _as_lp(model: ModelData, lower: Vector, upper: Vector) -> ModelData:
    lp = with_stacked_bounds(model, lower, upper)
    lp._integrality, lp._sos, lp._indicators = read_only(np.zeros(model.n_cols, np.int8)), (), ()
    return lp
