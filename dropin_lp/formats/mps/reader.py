"""Read the data sets of an MPS file: tell fixed from free format, and apply the conventions."""

from __future__ import annotations

import re
from itertools import compress

import numpy as np

from dropin_lp.core.inputs import INFINITE_BOUND, Triplets
from dropin_lp.core.solution import Vector
from dropin_lp.formats.draft import Draft, only_rows
from dropin_lp.formats.errors import FormatError, quoted
from dropin_lp.formats.mps.records import MpsTables
from dropin_lp.formats.mps.scanner import MpsScanner
from dropin_lp.formats.mps.sections import TRUNCATED, MpsSections
from dropin_lp.formats.mps.sos import read_sos
from dropin_lp.formats.notes import apply_notes
from dropin_lp.formats.source import MAX_SIZE, Text

# PuLP states the sense only in a comment before the first section.
_PULP_MAXIMIZE = re.compile(rb"^[ \t]*\*SENSE:Maximize", re.IGNORECASE | re.MULTILINE)
# PuLP 4 writes that comment too, but negates the costs. Its exponents give it away: e0, not e+00.
_PULP_4_NUMBER = re.compile(rb"\.\d{12}e(?:\d+|-\d)\s")


def parse_mps(source: Text, only_fixed: bool, chosen_sets: dict[str, str]) -> list[Draft]:
    """Return each data set. ``chosen_sets`` gives for a section the only set to read."""
    scanners: dict[bool, MpsScanner] = {}
    drafts, after = [], 0
    while True:
        sections, tables = _read_either_format(source, scanners, only_fixed, chosen_sets, after)
        drafts.append(_draft(sections, tables, source.file))
        if not sections.has_next:
            return drafts
        after = sections.last_line


def _draft(sections: MpsSections, tables: MpsTables, file: str) -> Draft:
    is_constraint = tables.row_type != ord("N")
    objective = _objective_row(tables, sections.objective_name, file)
    costs = _dense_row(tables.entries, objective)
    row_lower, row_upper = _row_bounds(tables, file)
    maximize = sections.maximize
    if maximize is None:
        maximize = bool(_PULP_MAXIMIZE.search(sections.data, sections.start, sections.rows_start))
        if maximize and _PULP_4_NUMBER.search(sections.data, sections.rows_start, sections.end):
            costs = 0.0 - costs
    binary = (tables.integrality == 1) & ~tables.has_lower & ~tables.has_upper
    draft = Draft(
        costs,
        only_rows(tables.entries, is_constraint),
        row_lower[is_constraint],
        row_upper[is_constraint],
        tables.lower,
        np.where(binary, 1.0, tables.upper),
        tables.integrality,
        maximize,
        offset=0.0 - tables.rhs[objective] if objective >= 0 else 0.0,
        sos=read_sos(sections.sos_lines, tables.col_names, file),
        name=sections.name,
        row_names=list(compress(tables.row_names, is_constraint.tolist())),
        col_names=tables.col_names,
        doubts=dict(tables.doubts),
        seen_sets=tables.seen_sets,
    )
    draft.doubt_negative_uppers(tables.has_lower, "add an MI bound to remove that")
    apply_notes(draft, sections.data, sections.start, sections.end)
    return draft


def _read_either_format(
    source: Text,
    scanners: dict[bool, MpsScanner],
    only_fixed: bool,
    chosen_sets: dict[str, str],
    after: int,
) -> tuple[MpsSections, MpsTables]:
    """Free format reads a fixed file too, unless its names hold spaces."""
    errors = []
    for fixed in (True,) if only_fixed else (False, True):
        if fixed not in scanners:
            scanners[fixed] = MpsScanner(_without_tabs(source) if fixed else source, fixed)
        sections = MpsSections(scanners[fixed], chosen_sets)
        try:
            return sections, sections.read(after)
        except FormatError as error:
            errors.append(error)
    furthest = max(errors, key=lambda error: error.line or 0)  # the format that the file is in
    raise _blame_truncation(furthest, source)


def _without_tabs(source: Text) -> Text:
    if not 0 < 7 * source.data.count(b"\t") <= MAX_SIZE - len(source.data):
        return source
    return Text(source.file, source.data.decode().expandtabs().encode())


def _blame_truncation(error: FormatError, source: Text) -> FormatError:
    """A broken last line is more likely cut short than mistyped."""
    last_line = source.data.count(b"\n")
    if error.line == last_line > 1 and "ENDATA" not in error.cause:
        if b"ENDATA" not in source.data[source.data.rfind(b"\n", 0, -1) :].upper():
            return FormatError(error.file, error.line, f"{TRUNCATED} ({error.cause})")
    return error


def _objective_row(tables: MpsTables, name: str | None, file: str) -> int:
    """Return the N row called ``name``, or else the first, or -1 if there is none."""
    for row in np.flatnonzero(tables.row_type == ord("N")).tolist():
        if name is None or tables.row_names[row] == name:
            return row
    if name is not None:
        raise FormatError(file, None, f"OBJNAME gives {quoted(name)}, which is not an N row")
    return -1


def _dense_row(entries: Triplets, row: int) -> Vector:
    rows, cols, values = (np.asarray(array) for array in entries[1:])
    dense, in_row = np.zeros(entries.shape[1]), rows == row
    dense[cols[in_row]] = values[in_row]
    return dense


def _row_bounds(tables: MpsTables, file: str) -> tuple[Vector, Vector]:
    """A range R stretches a row by |R| from its right-hand side; an E row, the way of R's sign."""
    kind, rhs, span = tables.row_type, tables.rhs, tables.span
    adrift = tables.has_span & (np.abs(rhs) >= INFINITE_BOUND)
    if adrift.any():
        name = quoted(tables.row_names[np.argmax(adrift)])
        raise FormatError(file, None, f"row {name} has a range but an infinite right-hand side")
    is_equation = kind == ord("E")
    width = np.where(tables.has_span | is_equation, np.abs(span), np.inf)
    downward = (kind == ord("L")) | (is_equation & (span < 0))
    with np.errstate(invalid="ignore"):  # inf - inf, on a side that is then replaced
        far_side = np.where(downward, rhs - width, rhs + width)
    lower = np.where(downward, np.where(width < INFINITE_BOUND, far_side, -np.inf), rhs)
    upper = np.where(downward, rhs, np.where(width < INFINITE_BOUND, far_side, np.inf))
    return lower, upper
