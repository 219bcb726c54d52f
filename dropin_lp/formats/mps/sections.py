"""Walk the sections of an MPS file, and hand each data line to the reader of its section."""

from __future__ import annotations

import cython

from dropin_lp.formats.errors import quoted
from dropin_lp.formats.mps.records import MpsTables
from dropin_lp.formats.origin import written_by

if not cython.compiled:
    from dropin_lp.formats.mps.comments import comment_field
    from dropin_lp.formats.mps.records import MpsRecords
    from dropin_lp.formats.mps.scanner import MpsScanner

TRUNCATED = "the file ends without ENDATA: it may be truncated"

_SETTINGS = ("OBJSENSE", "OBJNAME")  # their one value may follow on the header's line
_QUADRATIC = ("QUADOBJ", "QMATRIX", "QSECTION")
_AFTER_ROWS: tuple[str, ...] = (
    "COLUMNS",
    "RHS",
    "RANGES",
    "BOUNDS",
    "SOS",
    "SETS",
    "INDICATORS",
    "ENDATA",
)
_AFTER_ROWS += _QUADRATIC
_POOLS = ("LAZYCONS", "USERCUTS", "DELAYEDROWS", "MODELCUTS")  # read as plain rows
# To one object each, which compares quickly.
_SECTIONS = {name: name for name in ("NAME", *_SETTINGS, "ROWS", *_AFTER_ROWS)} | {"SETS": "SOS"}
_SECTIONS |= dict.fromkeys(_POOLS, "ROWS")
_UNSUPPORTED = {
    "QCMATRIX": "quadratic constraints",
    **dict.fromkeys(("PWLNAM", "PWLCON"), "piecewise-linear constraints"),
    "CSECTION": "cones",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise-linear costs",
    "SCENARIOS": "scenarios",
}
HEADERS = (*_SECTIONS, *_UNSUPPORTED)
_SENSES = {
    **dict.fromkeys(("MAX", "MAXIMIZE", "MAXIMISE"), True),
    **dict.fromkeys(("MIN", "MINIMIZE", "MINIMISE"), False),
}


class MpsSections:
    """One pass over one data set in one format. ``maximize`` and ``objective_name`` may stay None.

    The data set is ``data[start:end]``, with the remarks before it; ROWS is at ``rows_start``.
    """

    maximize: bool | None
    objective_name: str | None

    def __init__(self, scanner: MpsScanner, chosen_sets: dict[str, str]) -> None:
        self.scanner = cython.cast(MpsScanner, scanner, typecheck=True)
        self.records = MpsRecords(self.scanner, chosen_sets)
        self.data = self.scanner.data
        self.section = self.name = ""
        self.has_rows = self.has_columns = self.has_comment = False
        self.maximize = self.objective_name = None
        self.sos_lines: list[tuple[int, list[str]]] = []
        self.quadratic: tuple[str, int, str | None] | None = None  # its header, line and row

    def read(self, after: int) -> MpsTables:
        """Read the data set that follows the ENDATA on line ``after``, or the first if 0."""
        self._go_to_start(after)
        self.writer = written_by(self.data, self.start)
        self.records.is_lp_solve = self.writer == "lp_solve"
        while self.section != "ENDATA":
            if not self.scanner.advance():
                self.scanner.fail(TRUNCATED if self.section else "the file holds no data")
            if self.scanner.dollar_comments and not self._drop_comment():
                continue
            if self._is_header():
                self._open_section()
            elif not self._is_indented_comment():
                self._read_data()
        self.end = self.scanner.line_end
        self.has_next = self._find_next()
        return self.records.tables()

    def _go_to_start(self, after: int) -> int:
        line = self.scanner
        line.go_before(max(after, 1))
        self.start = line.line_end + 1
        if after > 0:
            line.advance()
            self._find_next()
            line.go_before(line.line)
        return 0

    def _drop_comment(self) -> bool:
        """Return whether anything is left of the line."""
        count = comment_field(self.scanner, self.records, self.section)
        self.has_comment = count < self.scanner.n_fields
        self.scanner.keep_fields(count)
        return count > 0

    def _is_header(self) -> bool:
        """Indentation alone does not decide: a column or a set may be named like a section."""
        line = self.scanner
        if line.n_fields > 1 and line.indented and self.has_rows:
            return False
        word = line.keyword(0)
        if line.n_fields == 1:
            return word in _SECTIONS or word in _UNSUPPORTED
        if word == "NAME":
            return not self.has_rows
        if word in _SETTINGS:
            return line.n_fields == 2
        if word in _POOLS:  # Gurobi may add how lazy the rows are
            return line.n_fields == 2 and self.section == "ROWS"
        return (word in _UNSUPPORTED or word in _QUADRATIC) and line.n_fields % 2 == 0

    def _is_indented_comment(self) -> bool:
        """Names may start with a star too, but such a line names a row, or else a column."""
        if self.scanner.text[self.scanner.start[0]] != ord("*"):
            return False
        if self.section == "SOS" or self.section in _QUADRATIC:
            return not self.records.names_col(0)
        if self.section == "INDICATORS":
            return True
        return not (self.records.names_row(0) or self.records.names_row(1))

    def _open_section(self) -> int:
        line = self.scanner
        word = line.keyword(0)
        if word in _UNSUPPORTED:
            line.fail(f"section {word} holds {_UNSUPPORTED[word]}, which are not supported")
        if (word in _AFTER_ROWS or word in _POOLS) and not self.has_rows:
            line.fail(f"section ROWS must come before {word}")
        self.section = _SECTIONS[word]
        if word == "ROWS" and not self.has_rows:
            self.has_rows, self.rows_start = True, line.line_start
        self.has_columns |= word == "COLUMNS"
        if word == "ENDATA" and not self.has_columns:
            line.fail("section COLUMNS is missing")
        if word in _QUADRATIC:
            self._open_quadratic()
        elif line.n_fields > 1 and word not in _POOLS:
            self._read_setting(1)
        return 0

    def _open_quadratic(self) -> int:
        line = self.scanner
        row = line.field(1) if self.section == "QSECTION" and line.n_fields > 1 else None
        if row is not None and self.records.row_type[self.records._row(1)] != ord("N"):
            line.fail(
                f"QSECTION makes {quoted(row)} a quadratic constraint, which is not supported"
            )
        if self.quadratic is not None:
            line.fail(f"the objective's quadratic terms are in section {self.quadratic[0]} already")
        self.quadratic = self.section, line.line, row
        return 0

    def _read_data(self) -> int:
        line = self.scanner
        if self.section == "COLUMNS" and line.n_fields > 1:
            return self.records.read_column()
        if not self.section or self.section == "NAME":
            line.fail(f"expected an MPS section such as ROWS, but found {quoted(line.field(0))}")
        if self.section in _SETTINGS:
            return self._read_setting(0)
        if self.section == "SOS":
            self.sos_lines.append((line.line, [line.field(k) for k in range(line.n_fields)]))
            return 0
        if line.n_fields == 1:
            return self._read_lone_name()
        if self.section == "ROWS":
            return self.records.read_row()
        if self.section == "BOUNDS":
            return self.records.read_bound()
        if self.section == "INDICATORS":
            return self.records.read_indicator()
        if self.section in _QUADRATIC:
            return self.records.read_products()
        return self.records.read_row_values(self.section == "RANGES")

    def _read_lone_name(self) -> int:
        """A comment in the third field leaves just the name of a column, or of a set."""
        line = self.scanner
        if self.has_comment and line.indented:
            if self.section == "COLUMNS":
                return self.records.current_col()
            if self.section in ("RHS", "RANGES") and not self.records.names_row(0):
                return 0
        name = quoted(line.field(0))
        return line.fail(f"{name} is neither a known section nor a whole data line")

    def _read_setting(self, k: int) -> int:
        line = self.scanner
        if self.section == "NAME":
            self.name = line.field(k)  # what follows is commonly a remark
            return 0
        stated = self.objective_name if self.section == "OBJNAME" else self.maximize
        if stated is not None or line.n_fields != k + 1:
            line.fail(f"section {self.section} takes one value")
        if self.section == "OBJNAME":
            self.objective_name = line.field(k)
        elif line.keyword(k) in _SENSES:
            self.maximize = _SENSES[line.keyword(k)]
        else:
            line.fail(f"the objective sense must be MIN or MAX, not {quoted(line.field(k))}")
        return 0

    def _find_next(self) -> bool:
        """From ENDATA, pass over remarks to the next section, if there is one.

        Any section counts, so that none is lost: some writers put a QP's terms after ENDATA.
        """
        line = self.scanner
        fixed, all_indented, found = line.fixed, line.indented, False
        line.fixed = False
        while not found and line.advance():
            word = line.keyword(0)
            if (all_indented or not line.indented) and word != "ENDATA":
                found = word in _UNSUPPORTED or word in _SECTIONS
        line.fixed = fixed
        return found
