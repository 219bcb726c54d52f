"""Read the data sets of an MPS file, and apply the format's conventions."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import compress, islice

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import Triplets
from dropin_lp.core.objectives import Objective
from dropin_lp.core.solution import Vector
from dropin_lp.formats.draft import Draft, only_rows
from dropin_lp.formats.errors import FormatError, quoted
from dropin_lp.formats.indicators import StatedIndicator, add_indicators
from dropin_lp.formats.mps.dialects import DataSet, DataSetReader
from dropin_lp.formats.mps.outline import Part, outline
from dropin_lp.formats.mps.ranges import row_bounds
from dropin_lp.formats.mps.records import MpsTables
from dropin_lp.formats.notes import apply_notes
from dropin_lp.formats.objectives import zero_costs
from dropin_lp.formats.quadratic import from_section
from dropin_lp.formats.source import Text

# PuLP states the sense only in a comment before the first section.
_PULP_MAXIMIZE = re.compile(rb"^[ \t]*\*SENSE:Maximize", re.IGNORECASE | re.MULTILINE)
# PuLP 4 writes that comment too, but negates the costs. Its exponents give it away: e0, not e+00.
_PULP_4_NUMBER = re.compile(rb"\.\d{12}e(?:\d+|-\d)\s")
MAX_COUNTED = 1000  # data sets that are looked over beyond the one that is read


class MpsFile:
    """Parses only the data sets that are asked for."""

    def __init__(self, source: Text, only_fixed: bool, chosen_sets: dict[str, str]) -> None:
        """``chosen_sets`` gives for a section the set to read, in place of its first."""
        self.source, self.reader = source, DataSetReader(source, only_fixed, chosen_sets)

    def all(self) -> list[Draft]:
        first, has_next = self._read(0)
        others = list(self.parts())[1:] if has_next else []
        return [first, *(self.after(part.after) for part in others)]

    def first(self) -> Draft:
        draft, has_next = self._read(0)
        if has_next:
            count = len(list(islice(self.parts(), MAX_COUNTED + 1)))
            shown = count if count <= MAX_COUNTED else f"over {MAX_COUNTED}"
            cause = f"only the first of {shown} data sets is read"
            draft.doubts[f"{cause}; see data_set and read_all"] = None
        return draft

    def find(self, data_set: int | str) -> Part | None:
        """Return the part with this name or index."""
        if not isinstance(data_set, str) and data_set < 0:
            data_set += sum(1 for _ in self.parts())
        parts = self.parts()
        found = next((part for k, part in enumerate(parts) if data_set in (k, part.name)), None)
        list(islice(parts, MAX_COUNTED))  # one of which may be the rest of it
        return found

    def after(self, line: int) -> Draft:
        """Return the data set that follows the ENDATA on this line, or the first if 0."""
        return self._read(line)[0]

    def parts(self) -> Iterator[Part]:
        """A part that is no data set may be the rest of one, such as a QP's terms after ENDATA."""
        for part in outline(self.source):
            if not part.is_whole:
                self._read(part.after)  # which says what is wrong with it
            yield part

    def _read(self, after: int) -> tuple[Draft, bool]:
        data_set = self.reader.read(after)
        return _draft(data_set, self.source), data_set.sections.has_next


def _draft(data_set: DataSet, source: Text) -> Draft:
    file = source.file
    sections, tables, sos = data_set
    is_constraint = tables.row_type != ord("N")
    if tables.objectives and sections.objective_name is not None:
        raise FormatError(file, None, "OBJNAME picks one objective, but the N rows state several")
    objective = -1 if tables.objectives else _objective_row(tables, sections.objective_name, file)
    costs = _dense_row(tables.entries, objective)
    row_lower, row_upper = row_bounds(tables, file)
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
        offset=_constant(tables.rhs[objective], sections.writer, maximize)
        if objective >= 0
        else 0.0,
        sos=sos,
        name=sections.name,
        row_names=list(compress(tables.row_names, is_constraint.tolist())),
        col_names=tables.col_names,
        doubts=dict(tables.doubts),
        seen_sets=tables.seen_sets,
        objectives=_objectives(tables, file) if tables.objectives else [],
    )
    if sections.quadratic is not None:
        header, line, row = sections.quadratic
        if row is not None and (objective < 0 or row != tables.row_names[objective]):
            raise FormatError(
                file, line, f"QSECTION is for {quoted(row)}, which is not the objective"
            )
        draft.quadratic = from_section(tables.products, header, tables.col_names, file, line)
    if sections.writer == "xpress":  # which leaves out a threshold of 1
        draft.col_lower[(tables.integrality >= 2) & ~tables.has_lower] = 1.0
    draft.doubt_negative_uppers(tables.has_lower, "add an MI bound to remove that")
    add_indicators(draft, _renumbered(tables.indicators, is_constraint), file)
    apply_notes(draft, source._replace(data=sections.data), sections.start, sections.end)
    return draft


def _constant(rhs: float, writer: str, maximize: bool) -> float:
    """The objective's right-hand side is minus its constant, but two writers keep the sign."""
    return rhs if writer == "glpk" or (writer == "lp_solve" and not maximize) else 0.0 - rhs


def _renumbered(
    stated: list[StatedIndicator], is_constraint: NDArray[np.bool_]
) -> list[StatedIndicator]:
    """Count the rows without those of type N."""
    new_row = (np.cumsum(is_constraint) - 1).tolist() if stated else []
    return [(line, new_row[row], col, value) for line, row, col, value in stated]


def _objective_row(tables: MpsTables, name: str | None, file: str) -> int:
    """Return the N row called ``name``, or else the first, or -1 if there is none."""
    for row in np.flatnonzero(tables.row_type == ord("N")).tolist():
        if name is None or tables.row_names[row] == name:
            return row
    if name is not None:
        raise FormatError(file, None, f"OBJNAME gives {quoted(name)}, which is not an N row")
    return -1


def _objectives(tables: MpsTables, file: str) -> list[Objective]:
    """As in CPLEX, an N row without attributes is one too, with the defaults."""
    is_objective = tables.row_type == ord("N")
    costs = zero_costs(int(is_objective.sum()), len(tables.col_names), file)
    _, rows, cols, values = only_rows(tables.entries, is_objective)
    costs[np.asarray(rows), np.asarray(cols)] = values
    return [
        tables.objectives.get(row, Objective(()))._replace(
            c=c, offset=0.0 - tables.rhs[row], name=tables.row_names[row]
        )
        for row, c in zip(np.flatnonzero(is_objective).tolist(), costs, strict=True)
    ]


def _dense_row(entries: Triplets, row: int) -> Vector:
    rows, cols, values = (np.asarray(array) for array in entries[1:])
    dense, in_row = np.zeros(entries.shape[1]), rows == row
    dense[cols[in_row]] = values[in_row]
    return dense
