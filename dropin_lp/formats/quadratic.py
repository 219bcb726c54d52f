"""The quadratic part of the objective, between a file's entries and a symmetric matrix."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import Triplets, mirrored
from dropin_lp.core.model_data import ModelData
from dropin_lp.core.solution import Vector
from dropin_lp.formats.errors import FormatError, quoted


def from_section(
    entries: Triplets, section: str, names: list[str], file: str, line: int
) -> Triplets:
    """QMATRIX lists the whole matrix, and the others a triangle. A mix of the two is refused."""
    whole = entries if section == "QMATRIX" else mirrored(entries)
    rows, cols = (np.asarray(array, np.int64) for array in whole[1:3])
    places = np.sort(rows * len(names) + cols)
    if (twice := places[1:][places[1:] == places[:-1]]).size:
        hint = "" if section == "QMATRIX" else "; both triangles belong in QMATRIX"
        raise FormatError(file, line, f"{section} gives {_entry(twice[0], names)} twice{hint}")
    if (alone := np.setdiff1d(places, cols * len(names) + rows, assume_unique=True)).size:
        cause = f"QMATRIX gives {_entry(alone[0], names)} but not its mirror image"
        raise FormatError(file, line, f"{cause}; one triangle belongs in QUADOBJ")
    return whole


def upper_triangle(model: ModelData) -> tuple[NDArray[np.int32], NDArray[np.int32], Vector]:
    """Return the rows, the columns and the values, row by row."""
    if model._quadratic is None:
        return np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0)
    size, start, cols, values = model._quadratic.matrix
    rows = np.arange(size, dtype=np.int32).repeat(np.diff(start))
    is_upper = rows <= cols
    return rows[is_upper], cols[is_upper], values[is_upper]


def _entry(place: int, names: list[str]) -> str:
    row, col = divmod(int(place), len(names))
    return f"the entry of {quoted(names[row])} and {quoted(names[col])}"
