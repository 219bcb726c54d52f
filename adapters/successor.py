"""A warm start for a QP that its host states anew for each solve."""

from __future__ import annotations

import numpy as np

from dropin_lp.core.inputs import Columns
from dropin_lp.model.model import Model


def go_on_from(last: Model, model: Model) -> None:
    """Hand a new QP the active bounds of the last, and its factors if the matrices are equal."""
    if model._quadratic is None or (last.n_rows, last.n_cols) != (model.n_rows, model.n_cols):
        return
    model._warm, last._warm = last._current_warm(), None
    if last._quadratic and _are_equal(last._quadratic.matrix, model._quadratic.matrix):
        model._quadratic = last._quadratic
    if _are_equal(last._matrix, model._matrix):
        model._matrix = last._matrix


def _are_equal(one: Columns, other: Columns) -> bool:
    return all(np.array_equal(getattr(one, k), getattr(other, k)) for k in Columns._fields)
