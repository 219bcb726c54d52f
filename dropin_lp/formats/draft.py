"""A model as a reader found it, before it is checked and frozen into a ``Model``."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.indicators import Indicator
from dropin_lp.core.inputs import Sos, Triplets
from dropin_lp.core.objectives import Objective
from dropin_lp.core.solution import Vector
from dropin_lp.formats.errors import quoted


@dataclass
class Draft:
    costs: Vector
    entries: Triplets
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector
    integrality: NDArray[np.int8]
    maximize: bool
    offset: float
    sos: list[Sos]
    name: str
    row_names: list[str]
    col_names: list[str]
    doubts: dict[str, int | None]  # each cause for a warning, and its first line
    seen_sets: dict[str, dict[str, None]] = field(default_factory=dict)  # see MpsTables
    indicators: list[Indicator] = field(default_factory=list)
    objectives: list[Objective] = field(default_factory=list)  # if any, ``costs`` are zero
    quadratic: Triplets | None = None  # both triangles of Q

    def doubt_negative_uppers(self, has_lower: NDArray[np.bool_], remedy: str) -> None:
        crossed = (self.col_upper < 0) & ~has_lower
        if crossed.any():
            name = quoted(self.col_names[np.argmax(crossed)])
            cause = f"column {name} has a negative upper bound, and its lower bound stays 0"
            self.doubts[f"{cause}; {remedy}"] = None


def only_rows(entries: Triplets, stays: NDArray[np.bool_]) -> Triplets:
    """Return the entries of the rows that stay, which move up."""
    rows, cols, values = (np.asarray(array) for array in entries[1:])
    kept, new_row = stays[rows], np.cumsum(stays, dtype=np.int32) - 1
    shape = (int(stays.sum()), entries.shape[1])
    return Triplets(shape, new_row[rows[kept]], cols[kept], values[kept])
