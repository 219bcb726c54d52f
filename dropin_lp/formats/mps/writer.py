"""Write a model as MPS. Both formats get the fixed one's columns, which the free may overrun."""

from __future__ import annotations

import contextlib
import json
import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.indicators import conditional_rows
from dropin_lp.core.inputs import INFINITE_BOUND
from dropin_lp.core.model_data import ModelData
from dropin_lp.formats.layout import Layout, lay_out, section
from dropin_lp.formats.mps.ranges import moved
from dropin_lp.formats.notes import note_lines
from dropin_lp.formats.objectives import attribute_texts
from dropin_lp.formats.quadratic import upper_triangle
from dropin_lp.formats.spelling import (
    NameRules,
    plain_number,
    short_number,
    spell_numbers,
    unused_name,
)

NAME_WIDTH = 8
NUMBER_WIDTH = 12
_NOTED_NAME_WIDTH = 40  # with which a note fits a card of 80 columns

# HiGHS takes a line that starts with one of these for a header, however it is indented.
_HEADER_WORDS = ("NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION")


class TooWide(ValueError):
    """A number or a line does not fit the fixed format."""


def mps_text(model: ModelData, fixed: bool) -> tuple[str, Layout]:
    """Names with spaces need the fixed format, so they get it if it holds all the rest too."""
    if not fixed and _has_spaces([*(model.row_names or ()), *(model.col_names or ())]):
        with contextlib.suppress(TooWide):
            text, layout = _MpsWriter(model, fixed=True).result()
            if not layout.renamed:
                return text, layout
    return _MpsWriter(model, fixed).result()


def _has_spaces(names: list[str]) -> bool:
    return " " in "".join(names)


def _may_keep_spaces(model: ModelData) -> bool:
    """A space sends HiGHS to its fixed reader, which knows neither SC bounds nor a long note."""
    names = [str(model.name), *(model.row_names or ()), *(model.col_names or ())]
    longest = max(len(json.dumps(name)) for name in names)
    return longest <= _NOTED_NAME_WIDTH and not (model.integrality >= 2).any()


def _rules(fixed: bool, spaces: bool, reserved: tuple[str, ...]) -> NameRules:
    def fits(name: str) -> bool:
        words = name.split()
        if not words or "$" in words or words[0].upper() in reserved:  # a lone $ starts a comment
            return False
        if fixed and not name.isascii():  # readers count columns in bytes or in characters
            return False
        return name == name.strip() and (spaces or len(words) == 1)

    return NameRules(fits, NAME_WIDTH if fixed else 255)


def _range_of(lower: float, upper: float, fixed: bool) -> tuple[str, float, bool]:
    """Return the type and a short range that give a row its bounds, and whether they do exactly.

    None may: the distance between bounds of opposite signs can need one more bit than a double has.
    Where the format has room for all digits, the range also serves a reader that adds in binary.
    """
    distance = upper - lower
    rounded = [float(f"{distance:.{digits}g}") for digits in (6, 9, 12)]
    for width in (*rounded, distance, math.nextafter(distance, 0), math.nextafter(distance, 1e99)):
        upward = moved(lower, width) == upper and (fixed or lower + width == upper)
        downward = moved(upper, -width) == lower and (fixed or upper - width == lower)
        if (upward or downward) and width < INFINITE_BOUND:
            upper_is_shorter = len(plain_number(upper)) < len(plain_number(lower))
            return "L" if downward and (upper_is_shorter or not upward) else "G", width, True
    return "G" if abs(lower) <= abs(upper) else "L", distance, False


def _beyond_ranges(model: ModelData, fixed: bool) -> NDArray[np.bool_]:
    """Mark the rows with two bounds that no range can state, or not for every reader."""
    lower, upper = model.row_lower, model.row_upper
    ranged = np.isfinite(upper - lower) & (lower != upper)
    beyond = ranged & ((lower > upper) | (upper - lower >= INFINITE_BOUND))
    beyond |= ranged & conditional_rows(model.indicators, model.n_rows)
    for row in np.flatnonzero(ranged & ~beyond & fixed):
        width = _range_of(float(lower[row]), float(upper[row]), fixed)[1]
        beyond[row] = len(short_number(width, NUMBER_WIDTH)) > NUMBER_WIDTH
    return beyond


class _MpsWriter:
    def __init__(self, model: ModelData, fixed: bool) -> None:
        if fixed and model.objectives:
            raise TooWide("fixed MPS cannot hold several objectives; write the format 'mps'")
        self.model, self.fixed = model, fixed
        spaces = fixed and _may_keep_spaces(model)
        self.layout = lay_out(
            model,
            _rules(fixed, spaces, ("'MARKER'",)),
            _rules(fixed, spaces, ("'MARKER'", *_HEADER_WORDS)),
            split=_beyond_ranges(model, fixed),
        )
        # HiGHS tells a set's name from a row's or a column's by looking it up.
        self.taken = {*self.layout.row_names, *self.layout.col_names}
        self.taken.update(each.name for each in self.layout.objectives)

    def result(self) -> tuple[str, Layout]:
        layout = self.layout
        kinds, rhs, ranges = self._row_forms()
        rhs[:0] = [(each.name, -each.offset) for each in layout.objectives if each.offset]
        lines = [
            f"NAME          {layout.name}".rstrip(),
            *(["OBJSENSE", "  MAX"] if self.model.maximize else []),
            "ROWS",
            *self._rows(kinds),
            "COLUMNS",
            *self._columns(),
            "RHS",
            *self._row_values("RHS", rhs),
            *section("RANGES", self._row_values("RNG", ranges)),
            *section("BOUNDS", self._bounds()),
            *section("SOS", self._sets()),
            *section("QUADOBJ", self._products()),
            *section("INDICATORS", self._indicators()),
            *note_lines(layout.notes, "*"),
            "ENDATA\n",
        ]
        return "\n".join(lines), layout

    def _row_forms(self) -> tuple[list[str], list[tuple[str, float]], list[tuple[str, float]]]:
        """Return each row's type, and the right-hand sides and ranges by the row's name.

        A free row is G with an infinite right-hand side, since readers drop an N row.
        """
        layout = self.layout
        kinds, rhs, ranges = [], [], []
        bounds = layout.row_lower.tolist(), layout.row_upper.tolist()
        for name, lower, upper in zip(layout.row_names, *bounds, strict=True):
            kind = "E" if lower == upper else "G" if upper == math.inf else "L"
            if kind == "L" and lower > -math.inf:
                kind, width, exact = _range_of(lower, upper, self.fixed)
                ranges.append((name, width))
                if not exact:
                    layout.notes.append(("sides", name, (lower, upper)))
            kinds.append(kind)
            if value := upper if kind == "L" else lower:
                rhs.append((name, value))
        return kinds, rhs, ranges

    def _rows(self, kinds: list[str]) -> Iterator[str]:
        layout = self.layout
        for each in layout.objectives:
            attributes = attribute_texts(each) if self.model.objectives else []
            yield "  ".join([f" N  {each.name:8}", *attributes]).rstrip()
        if _has_spaces(layout.col_names) and not _has_spaces(layout.row_names):
            # Only a space in ROWS is sure to tell a reader that the format is fixed.
            yield f" N  {self._new_name('by col')}"
        for kind, name in zip(kinds, layout.row_names, strict=True):
            yield f" {kind}  {name}"

    def _columns(self) -> Iterator[str]:
        layout, matrix = self.layout, self.layout.matrix
        padded = [f"{name:8}  " for name in layout.row_names]
        values = spell_numbers(matrix.data, self._number)
        rows = matrix.indices.tolist()
        entries = [padded[row] + text for row, text in zip(rows, values, strict=True)]
        costs = spell_numbers(layout.objectives[0].c, self._number)
        first, further = layout.objectives[0].name, self._further_costs()
        integer = (self.model.integrality == 1).tolist()
        marker, in_markers = f"    {self._new_name('MARKER'):8}  'MARKER'{'':17}", False
        for col, (start, end) in enumerate(pairwise(matrix.indptr.tolist())):
            if integer[col] != in_markers:
                in_markers = integer[col]
                yield marker + ("'INTORG'" if in_markers else "'INTEND'")
            head = f"    {layout.col_names[col]:8}  "
            if costs[col] != "0" or start == end:
                yield f"{head}{first:8}  {costs[col]}"
            if col in further:
                yield from (head + entry for entry in further[col])
            if start < end:
                yield head + f"\n{head}".join(entries[start:end])
        if in_markers:
            yield marker + "'INTEND'"

    def _further_costs(self) -> dict[int, list[str]]:
        """Return each column's entries in the objectives after the first."""
        entries: dict[int, list[str]] = {}
        for each in self.layout.objectives[1:]:
            costs = np.asarray(each.c)
            for col in np.flatnonzero(costs).tolist():
                entry = f"{each.name:8}  {self._number(float(costs[col]))}"
                entries.setdefault(col, []).append(entry)
        return entries

    def _row_values(self, set_name: str, values: list[tuple[str, float]]) -> list[str]:
        head = f"    {self._new_name(set_name):8}  "
        return [f"{head}{name:8}  {self._number(value)}" for name, value in values]

    def _bounds(self) -> Iterator[str]:
        model, set_name = self.model, self._new_name("BND")
        data = model.col_lower.tolist(), model.col_upper.tolist(), model.integrality.tolist()
        for name, lower, upper, integrality in zip(self.layout.col_names, *data, strict=True):
            for kind, value in _bound_lines(lower, upper, integrality):
                text = "" if value is None else self._number(value)
                yield f" {kind} {set_name:8}  {name:8}  {text}".rstrip()

    def _sets(self) -> Iterator[str]:
        for number, (kind, cols, weights) in enumerate(self.model.sos, 1):
            yield f" S{kind} {self._new_name(f's{number}')}"
            members = zip(np.asarray(cols).tolist(), np.asarray(weights).tolist(), strict=True)
            for col, weight in members:
                yield f"    {self.layout.col_names[col]:8}  {self._number(weight)}"

    def _products(self) -> Iterator[str]:
        padded = [f"{name:8}  " for name in self.layout.col_names]
        rows, cols, values = upper_triangle(self.model)
        texts = spell_numbers(values, self._number)
        for row, col, text in zip(rows.tolist(), cols.tolist(), texts, strict=True):
            yield f"    {padded[row]}{padded[col]}{text}"

    def _indicators(self) -> Iterator[str]:
        layout = self.layout
        for row, col, value in layout.indicators:
            yield f" IF {layout.row_names[row]:8}  {layout.col_names[col]:8}  {value}"

    def _new_name(self, stem: str) -> str:
        return unused_name(stem, self.taken, NAME_WIDTH)

    def _number(self, value: float) -> str:
        if not self.fixed:
            return plain_number(value)
        text = short_number(value, NUMBER_WIDTH)
        if len(text) > NUMBER_WIDTH:
            raise TooWide(
                f"fixed MPS has {NUMBER_WIDTH} characters for a number, but {value!r} needs "
                f"{len(text)}; round the data, or write the format 'mps'"
            )
        return text


def _bound_lines(lower: float, upper: float, integrality: int) -> list[tuple[str, float | None]]:
    """State each bound that some reader's default, for an integer or a negative UP, would alter."""
    if integrality < 2 and lower == upper:
        return [("FX", lower)]
    if integrality == 0 and upper == -lower == math.inf:
        return [("FR", None)]
    lines: list[tuple[str, float | None]] = []
    if lower == -math.inf:
        lines.append(("MI", None))
    elif lower != 0 or upper < 0:
        lines.append(("LO", lower))
    if integrality >= 2:
        lines.append(("SC" if integrality == 2 else "SI", upper))
    elif upper < math.inf or integrality == 1:  # after PL, HiGHS's fixed reader makes it binary
        lines.append(("UP", upper))
    return lines[::-1] if upper < lower == 0 else lines  # some readers let this UP clear the 0
