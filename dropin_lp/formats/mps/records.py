"""Collect the data lines of all sections but SOS, each checked as it comes."""

from __future__ import annotations

from typing import NamedTuple

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import INFINITE_BOUND, Triplets
from dropin_lp.core.objectives import Objective
from dropin_lp.core.solution import Vector
from dropin_lp.formats.errors import EQUIVALENCE, FormatError, quoted
from dropin_lp.formats.indicators import StatedIndicator
from dropin_lp.formats.objectives import stated_objective

if not cython.compiled:
    from dropin_lp.formats.entries import EntryList
    from dropin_lp.formats.mps.scanner import MpsScanner
    from dropin_lp.formats.names import NameTable, are_equal
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import byte_array, double_array
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints

HUGE = cython.declare(cython.double, INFINITE_BOUND)

# Flags for what the file has stated so far about a row, and about a column.
RHS = cython.declare(cython.int, 1)
RANGE = cython.declare(cython.int, 2)
LOWER = cython.declare(cython.int, 1)
UPPER = cython.declare(cython.int, 2)

# Type: the bounds it sets, their values (None for the line's number), the integrality it gives.
_BOUND_TYPES: dict[str, tuple[int, tuple[float, float] | None, int]] = {
    "LO": (LOWER, None, 0),
    "UP": (UPPER, None, 0),
    "FX": (LOWER | UPPER, None, 0),
    "MI": (LOWER, (-np.inf, np.inf), 0),
    "PL": (UPPER, (-np.inf, np.inf), 0),
    "FR": (LOWER | UPPER, (-np.inf, np.inf), 0),
    "BV": (LOWER | UPPER, (0.0, 1.0), 1),
    "LI": (LOWER, None, 1),
    "UI": (UPPER, None, 1),
    "SC": (UPPER, None, 2),
    "SI": (UPPER, None, 3),
}
_REPEATED = "a value is given twice; the first is kept"


class MpsTables(NamedTuple):
    """The file's data as stated. The N rows, the objective among them, are still rows."""

    row_names: list[str]
    row_type: NDArray[np.int8]  # the letter's ASCII code
    rhs: Vector
    ranges: Vector  # the value in RANGES
    has_range: NDArray[np.bool_]
    col_names: list[str]
    lower: Vector
    upper: Vector
    has_lower: NDArray[np.bool_]
    has_upper: NDArray[np.bool_]
    integrality: NDArray[np.int8]
    entries: Triplets
    products: Triplets  # of the quadratic section
    infinite_equations: dict[int, int]  # each E row with an infinite right-hand side, and its line
    doubts: dict[str, int]  # each cause for a warning, and its first line
    seen_sets: dict[str, dict[str, None]]  # the names of the sets in each section
    indicators: list[StatedIndicator]
    objectives: dict[int, Objective]  # the N rows that have attributes


class MpsRecords:
    """Each ``read_*`` method takes in the line on which the scanner stands."""

    max_rows: int
    max_cols: int
    row_type: Bytes
    row_given: Bytes
    last_col: Ints  # per row: one more than the last column with an entry in it
    rhs: Doubles
    ranges: Doubles
    col_given: Bytes
    integrality: Bytes
    lower: Doubles
    upper: Doubles

    def __init__(self, scanner: MpsScanner, chosen_sets: dict[str, str]) -> None:
        """``chosen_sets`` gives, for some of RHS, RANGES and BOUNDS, the set to read."""
        self.chosen_sets = chosen_sets
        self.seen_sets: dict[str, dict[str, None]] = {}
        self.set_section, self.set_start, self.set_length = "", 0, 0
        self.scanner = cython.cast(MpsScanner, scanner, typecheck=True)
        self.arena, self.rows, self.cols = Arena(), NameTable(), NameTable()
        self.entries, self.products = EntryList(), EntryList()
        self.rows.reset(self.scanner.text)
        self.cols.reset(self.scanner.text)
        self.doubts: dict[str, int] = {}
        self.infinite_equations: dict[int, int] = {}
        self.undeclared: dict[int, int] = {}  # by column: the first line that names it
        self.indicators: list[StatedIndicator] = []
        self.objectives: dict[int, Objective] = {}
        self.in_markers = self.has_dollar_rows = self.is_lp_solve = self.skips_set = False

    def read_row(self) -> int:
        line = self.scanner
        kind = line.keyword(0)
        if kind == "N" and line.n_fields > 2 and line.is_number(2):
            self._read_attributes()
        elif line.n_fields != 2:
            line.fail("a line in ROWS must hold a type and a name")
        if kind not in ("N", "L", "G", "E"):
            line.fail(f"unknown row type {quoted(line.field(0))}; expected N, L, G or E")
        if line.starts_with_dollar(1):
            if line.field(1).split()[0] == "$":
                line.fail("a row cannot be called $, which starts a comment")
            self.has_dollar_rows = True
        if self.names_row(1):
            line.fail(f"row {quoted(line.field(1))} is declared twice")
        if self.rows.count == self.max_rows:
            self._grow_rows()
        self.row_type[self.rows.add(line.start[1], line.length[1])] = ord(kind)
        return 0

    def read_column(self) -> int:
        line = self.scanner
        if line.n_fields == 3 and line.is_marker():
            return self._read_marker()
        if line.n_fields == 3 or line.n_fields == 5:
            col = self.current_col()
        else:  # a blank name repeats the one above
            col = self.cols.count - 1
            if line.n_fields > 4 or col < 0 or not line.lacks_name():
                line.fail("a line in COLUMNS must hold a column, then one or two rows with a value")
        for k in range(line.n_fields % 2, line.n_fields, 2):
            self._add_entry(col, k)
        return 0

    def read_row_values(self, are_ranges: bool) -> int:
        """Read a line of RHS or RANGES. An odd first field is the set's name."""
        line = self.scanner
        if not 2 <= line.n_fields <= 5:
            line.fail("expected an optional set name, then one or two rows with a value")
        if self._is_left_out("RANGES" if are_ranges else "RHS", line.n_fields % 2 - 1):
            return 0
        flag = RANGE if are_ranges else RHS
        for k in range(line.n_fields % 2, line.n_fields, 2):
            row, value = self._row(k), line.number(k + 1)
            if self.row_given[row] & flag:
                self._doubt(_REPEATED)
            elif not are_ranges:
                self._set_rhs(row, value)
            elif self.row_type[row] == ord("N"):
                self._doubt("a range on an N row is ignored")
            else:
                self.ranges[row] = value
            self.row_given[row] |= flag
        return 0

    def read_bound(self) -> int:
        line = self.scanner
        kind = line.keyword(0)
        if kind not in _BOUND_TYPES:
            if kind == "PI":
                line.fail("partial integers are not supported")
            line.fail(f"unknown bound type {quoted(line.field(0))}")
        which, values, integrality = _BOUND_TYPES[kind]
        if self.is_lp_solve and integrality >= 2 and not (line.n_fields > 3 and line.number(3)):
            values = (0.0, INFINITY)  # it leaves out the value, or gives 0, for no upper bound
        k = self._bound_col_field(kind, values is None)
        if k == 1 and values is None and not (self.names_col(1) or line.is_number(2)):
            line.fail(f"unknown column {quoted(line.field(1))}, or the value is missing")
        col = self._col(k)
        value = line.number(k + 1) if k + 1 < line.n_fields else 0.0
        if self._is_left_out("BOUNDS", 1 if k == 2 else -1):
            return 0
        self.integrality[col] |= integrality
        lower = upper = value
        if values is not None:
            lower, upper = values
        if integrality and which == LOWER | UPPER:  # BV, which Gurobi may write after FX
            return self._set_bounds(col, which, max(self.lower[col], 0), min(self.upper[col], 1))
        repeated = self.col_given[col] & which
        if (repeated & LOWER and self.lower[col] != lower) or (
            repeated & UPPER and self.upper[col] != upper
        ):
            return self._doubt(_REPEATED)
        return self._set_bounds(col, which, lower, upper)

    def read_indicator(self) -> int:
        line = self.scanner
        if line.keyword(0) in ("FF", "OI"):
            line.fail(f"{EQUIVALENCE} (here FF and OI) are not supported, only IF")
        if line.n_fields != 4 or line.keyword(0) != "IF":
            line.fail("a line in INDICATORS must hold IF, a row, a binary column, and 0 or 1")
        row, col, value = self._row(1), self._find(self.cols, 2), line.number(3)
        if self.row_type[row] == ord("N"):
            line.fail(f"row {quoted(line.field(1))} is of type N, so it cannot have an indicator")
        if col < 0:
            line.fail(f"unknown column {quoted(line.field(2))}")
        if value != 0 and value != 1:
            line.fail(f"an indicator's value must be 0 or 1, not {quoted(line.field(3))}")
        if len(self.indicators) <= self.rows.count:  # or else a row has two, which is reported
            self.indicators.append((line.line, row, col, int(value)))
        return 0

    def read_products(self) -> int:
        line = self.scanner
        if line.n_fields != 3 and line.n_fields != 5:
            line.fail("a quadratic term needs two columns and a value")
        for k in range(1, line.n_fields, 2):
            first, second, value = self._col(0), self._col(k), self._coefficient(k + 1)
            if first == second:
                self.undeclared.pop(first, None)
            if value != 0.0:
                self.products.add(first, second, value)
        return 0

    def current_col(self) -> int:
        """Return the column in the first field, which is added if it is new."""
        line, last = self.scanner, self.cols.count - 1
        if last >= 0 and self.cols.matches(last, line.start[0], line.length[0]):
            return last
        if self._find(self.cols, 0) >= 0:
            line.fail(f"the lines of column {quoted(line.field(0))} must stand together")
        col = self._new_col(0)
        self.integrality[col] = self.in_markers
        return col

    def names_row(self, k: int) -> bool:
        return k < self.scanner.n_fields and self._find(self.rows, k) >= 0

    def names_col(self, k: int) -> bool:
        return k < self.scanner.n_fields and self._find(self.cols, k) >= 0

    def tables(self) -> MpsTables:
        for col, line in self.undeclared.items():
            name = quoted(self.cols.strings()[col])
            raise FormatError(self.scanner.file, line, f"unknown column {name}")
        m, n = self.rows.count, self.cols.count
        col_given = byte_array(self.col_given, n)
        return MpsTables(
            self.rows.strings(),
            byte_array(self.row_type, m),
            double_array(self.rhs, m),
            double_array(self.ranges, m),
            byte_array(self.row_given, m) & RANGE != 0,
            self.cols.strings(),
            double_array(self.lower, n),
            double_array(self.upper, n),
            col_given & LOWER != 0,
            col_given & UPPER != 0,
            byte_array(self.integrality, n),
            self.entries.triplets(m, n),
            self.products.triplets(n, n),
            self.infinite_equations,
            self.doubts,
            self.seen_sets,
            self.indicators,
            self.objectives,
        )

    def _is_left_out(self, section: str, k: int) -> bool:
        """Field ``k`` names the line's set, or is -1: the line is then of the set above it."""
        line = self.scanner
        if section is not self.set_section or (k >= 0 and not self._names_current_set(k)):
            self.set_section, self.set_length = section, 0
            if k >= 0:
                self.set_start, self.set_length = line.start[k], line.length[k]
            self._open_set(section, line.field(k) if k >= 0 else "")
        return self.skips_set

    def _names_current_set(self, k: int) -> bool:
        line = self.scanner
        return line.length[k] == self.set_length and are_equal(
            line.text + line.start[k], line.text + self.set_start, self.set_length
        )

    def _open_set(self, section: str, name: str) -> int:
        """The sets of a section are alternatives. Unless one is chosen, the first is read."""
        seen = self.seen_sets.setdefault(section, {})
        seen[name] = None
        first = next(iter(seen))
        self.skips_set = name != self.chosen_sets.get(section, first)
        if self.skips_set and section not in self.chosen_sets and len(seen) == 2:
            self._doubt(
                f"only the first {section} set, {quoted(first)}, is read; choose another with "
                f"{section.lower()}= or --{section.lower()}, or give them one name to apply all"
            )
        return 0

    def _read_attributes(self) -> int:
        line = self.scanner
        if line.n_fields != 6:
            line.fail("one of several objectives needs its priority, weight and two tolerances")
        values = [line.number(k) for k in range(2, 6)]
        self.objectives[self.rows.count] = stated_objective("", values, line.file, line.line)
        return 0

    def _read_marker(self) -> int:
        kind = self.scanner.keyword(2)
        if kind not in ("'INTORG'", "'INTEND'"):
            self.scanner.fail(f"marker {quoted(kind)} is not supported; only INTORG and INTEND are")
        if self.in_markers == (kind == "'INTORG'"):
            self.scanner.fail("the markers INTORG and INTEND must alternate, with INTORG first")
        self.in_markers = not self.in_markers
        return 0

    def _add_entry(self, col: int, k: int) -> int:
        row, value = self._row(k), self._coefficient(k + 1)
        if value == 0.0:
            return 0
        if self.last_col[row] == col + 1:
            return self._doubt(_REPEATED)
        self.last_col[row] = col + 1
        return self.entries.add(row, col, value)

    def _set_rhs(self, row: int, value: float) -> int:
        kind = self.row_type[row]
        if kind == ord("E"):
            if not -HUGE < value < HUGE:  # valid only with a range, which may be yet to come
                self.infinite_equations[row] = self.scanner.line
        elif (value >= HUGE and kind != ord("L")) or (value <= -HUGE and kind != ord("G")):
            self.scanner.fail(f"{value} counts as infinite, which a row of type {kind:c} cannot be")
        self.rhs[row] = value
        return 0

    def _bound_col_field(self, kind: str, has_value: bool) -> int:
        """Return the field that names the column: the set's name before it may be missing."""
        count = self.scanner.n_fields
        if not (3 if has_value else 2) <= count <= 4:
            rest = "a column and a value" if has_value else "a column"
            self.scanner.fail(f"a bound of type {kind} needs an optional set name, then {rest}")
        if count != 3:
            return count // 2
        if has_value or (self._find(self.cols, 2) < 0 and self._find(self.cols, 1) >= 0):
            return 1
        return 2

    def _set_bounds(self, col: int, which: int, lower: float, upper: float) -> int:
        if which & LOWER:
            if lower >= HUGE:
                self.scanner.fail(f"a lower bound of {lower} counts as plus infinity")
            self.lower[col] = lower
        if which & UPPER:
            if upper <= -HUGE:
                self.scanner.fail(f"an upper bound of {upper} counts as minus infinity")
            self.upper[col] = upper
        self.col_given[col] |= which
        return 0

    def _row(self, k: int) -> int:
        row = self._find(self.rows, k)
        if row < 0:
            hint = ", or a value is missing" if k == 0 else ""
            self.scanner.fail(f"unknown row {quoted(self.scanner.field(k))}{hint}")
        return row

    def _col(self, k: int) -> int:
        """HiGHS leaves out of COLUMNS one that is only in Q. So a square, too, declares it."""
        col = self._find(self.cols, k)
        if col < 0:
            col = self._new_col(k)
            self.undeclared[col] = self.scanner.line
        return col

    def _new_col(self, k: int) -> int:
        if self.cols.count == self.max_cols:
            self._grow_cols()
        col = self.cols.add(self.scanner.start[k], self.scanner.length[k])
        self.upper[col] = INFINITY
        return col

    def _coefficient(self, k: int) -> float:
        value = self.scanner.number(k)
        if not -INFINITY < value < INFINITY:
            self.scanner.fail(f"the coefficient {quoted(self.scanner.field(k))} is not finite")
        return value

    def _find(self, table: NameTable, k: int) -> int:
        return table.find(self.scanner.start[k], self.scanner.length[k])

    def _doubt(self, cause: str) -> int:
        self.doubts.setdefault(cause, self.scanner.line)
        return 0

    def _grow_rows(self) -> int:
        kept, size = self.max_rows, 2 * self.max_rows + 64
        self.row_type = self.arena.grow_bytes(self.row_type, kept, size)
        self.row_given = self.arena.grow_bytes(self.row_given, kept, size)
        self.last_col = self.arena.grow_ints(self.last_col, kept, size)
        self.rhs = self.arena.grow_doubles(self.rhs, kept, size)
        self.ranges = self.arena.grow_doubles(self.ranges, kept, size)
        self.max_rows = size
        return 0

    def _grow_cols(self) -> int:
        kept, size = self.max_cols, 2 * self.max_cols + 64
        self.col_given = self.arena.grow_bytes(self.col_given, kept, size)
        self.integrality = self.arena.grow_bytes(self.integrality, kept, size)
        self.lower = self.arena.grow_doubles(self.lower, kept, size)
        self.upper = self.arena.grow_doubles(self.upper, kept, size)
        self.max_cols = size
        return 0
