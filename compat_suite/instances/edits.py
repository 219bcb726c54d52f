"""Seeded edits of an LP that spoil given optima, each in our words and in highspy's."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from dropin_lp import Model, Solution
from dropin_lp.core.solution import Vector

ROW_ENTRIES = 10
SHARES = (0.01, 0.3)  # the range of an edit's depth, relative to the values that it touches
CLEAR = 1e-4  # a value this far from its bound is not at it


class Edit(NamedTuple):
    """The arguments are ready made, so that timing a call times the solver alone."""

    ours: Callable[[Model], object]
    theirs: Callable[[Any], object]


def tighter_bound(model: Model, optima: Sequence[Solution], rng: Generator) -> Edit | None:
    """Bring a column's upper bound below its value, towards its lower bound."""
    cols, least = _raised_cols(model, optima)
    if not cols.size:
        return None
    col = int(rng.choice(cols))
    lower = float(model.col_lower[col])
    upper = float(least[col] - rng.uniform(*SHARES) * _room(model, least)[col])
    return Edit(
        lambda ours: ours.set_col_bounds(col, lower, upper),
        lambda highs: highs.changeColBounds(col, lower, upper),
    )


def cutting_row(model: Model, optima: Sequence[Solution], rng: Generator) -> Edit | None:
    """Cap a weighted sum of a few columns below its value."""
    cols, least = _raised_cols(model, optima)
    if not cols.size:
        return None
    cols = np.sort(rng.choice(cols, min(ROW_ENTRIES, cols.size), replace=False)).astype(np.int32)
    values = rng.uniform(0.5, 1.5, cols.size)
    upper = float(values @ (least - rng.uniform(*SHARES) * _room(model, least))[cols])
    row = np.zeros((1, model.n_cols))
    row[0, cols] = values
    return Edit(
        lambda ours: ours.add_rows(row, None, upper),
        lambda highs: highs.addRow(-np.inf, upper, cols.size, cols, values),
    )


def attractive_col(model: Model, optima: Sequence[Solution], rng: Generator) -> Edit | None:
    """Add a variant of a column in use, at a cost that gives it an improving reduced cost."""
    cols = _raised_cols(model, optima)[0]
    if not cols.size:
        return None
    column = model.A[:, [int(rng.choice(cols))]].toarray()
    column *= rng.uniform(0.8, 1.2, column.shape)
    rows = np.flatnonzero(column).astype(np.int32)
    values = column[rows, 0]
    sense = -1.0 if model.maximize else 1.0
    worth = min(sense * values @ s.row_duals[rows] for s in optima if s.row_duals is not None)
    cost = float(sense * (worth - rng.uniform(*SHARES) * max(abs(worth), 1e-2)))
    return Edit(
        lambda ours: ours.add_cols(cost, column),
        lambda highs: highs.addCol(cost, 0.0, np.inf, rows.size, rows, values),
    )


KINDS = {"bound": tighter_bound, "row": cutting_row, "column": attractive_col}


def _raised_cols(model: Model, optima: Sequence[Solution]) -> tuple[Any, Vector]:
    """Return the columns above their lower bound in every optimum, and each one's least value."""
    least = np.min([solution.x for solution in optima if solution.x is not None], axis=0)
    return np.flatnonzero(least > model.col_lower + CLEAR), least


def _room(model: Model, value: Vector) -> Vector:
    return np.minimum(value - model.col_lower, np.maximum(1.0, abs(value)))
