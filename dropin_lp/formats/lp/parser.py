"""The grammar of a CPLEX LP file: its sections, and the statements in each."""

from __future__ import annotations

import sys

import cython

from dropin_lp.formats.errors import quoted
from dropin_lp.formats.indicators import StatedIndicator
from dropin_lp.formats.lp.keywords import MARKS, UNSUPPORTED, header_at, is_keyword
from dropin_lp.formats.lp.objectives import StatedObjective, read_attributes, start_of_objectives
from dropin_lp.formats.lp.records import LpTables
from dropin_lp.formats.lp.scanner import INDICATOR_FORM, ONLY_IN_OBJECTIVE
from dropin_lp.formats.source import Text

if not cython.compiled:
    from dropin_lp.formats.lp.records import OBJECTIVE, LpRecords
    from dropin_lp.formats.lp.scanner import (
        ARROW,
        COLON,
        COMPARISON,
        END,
        NAME,
        NUMBER,
        SIGN,
        TIMES,
        LpScanner,
    )
    from dropin_lp.linalg.native import INFINITY

_SENSES = ("minimize", "maximize")
_UNUSED = "a column that is in neither the objective nor a constraint is added"


class LpParser:
    """One pass over a file. Each ``_read_*`` method leaves the scanner after what it has read."""

    header_end: int
    header_indent: int
    header_is_lower: bool
    has_unused: bool
    in_objectives: bool
    is_tight: bool  # whether a term's column touches its coefficient, or a minus sign after it
    constant: float  # the sum of the terms without a column, in the last expression

    def __init__(self, source: Text, by_words: bool) -> None:
        self.scanner = LpScanner(source, by_words)
        self.records = LpRecords(self.scanner)
        self.section = self.header = ""
        self.maximize, self.offset = False, 0.0
        self.sos: list[tuple[int, dict[int, float]]] = []  # the kind, and each column's weight
        self.indicators: list[StatedIndicator] = []
        self.objectives: list[StatedObjective] = []
        self.set_rows: dict[str, int] = {}  # S1 or S2, and the first row that ends in it
        self.thresholds: dict[int, float] = {}
        self.doubts: dict[str, int | None] = {}

    def read(self) -> LpTables:
        token = self.scanner
        token.advance()
        if token.kind == END:
            token.fail("the file holds no data")
        if not self._at_header() or self.header not in (*_SENSES, "constraints"):
            token.fail_expecting("Minimize or Maximize")
        while self.section != "end":
            if self._at_header():
                self._open_section()
            elif self.section == "constraints":
                self._read_constraint()
            elif self.section == "bounds":
                self._read_bound()
            elif self.section == "sos":
                self._read_sos_item()
            elif self.section in MARKS:
                self._read_listed(MARKS[self.section])
            else:
                token.fail_expecting("+, - or a section such as Subject To")
        if token.kind != END:
            token.fail(f"{quoted(token.word())} follows End; only comments may")
        return self.records.tables()

    def may_differ(self) -> bool:
        """Whether the file might mean something else in the other reading; see ``words``."""
        return self.scanner.has_joined if self.scanner.by_words else self.is_tight

    def _at_header(self) -> bool:
        """If so, ``header`` is the section's name."""
        token = self.scanner
        if not token.may_be_keyword():
            return False
        self.header, self.header_end = header_at(token.data, token.start, not self.section)
        if not self.header:
            return False
        if self.records.find_col() < 0:  # by words, an objective may open with any name
            return not (
                token.by_words and self.section in _SENSES and token.indent > self.header_indent
            )
        if self.header_end > token.end:  # of two words, which a list of columns would indent
            return self.section not in MARKS or token.indent <= self.header_indent
        return self._is_header_and_not_column()

    def _is_header_and_not_column(self) -> bool:
        """Writers let a column be called ``bin`` or ``end``: most indent it, and PuLP does not."""
        token = self.scanner
        if token.indent != self.header_indent:
            return token.indent < self.header_indent
        if token.last_indent > token.indent:
            return True
        is_header = token.word().islower() == self.header_is_lower
        meaning = "the keyword" if is_header else "the column"
        self._doubt(f"{quoted(token.word())} is a column and a keyword, and is read as {meaning}")
        return is_header

    def _open_section(self) -> int:
        token = self.scanner
        if self.header in UNSUPPORTED:
            token.fail(f"this section holds {UNSUPPORTED[self.header]}, which are not supported")
        if self.header in _SENSES and self.section:
            token.fail("the objective must come first, and only once")
        if self.header == "constraints" and self.section not in ("", *_SENSES):
            token.fail("the constraints must follow the objective, in one section")
        section = "constraints" if self.header == "pool" else self.header  # as plain rows
        self.section = sys.intern(section)  # so that it compares quickly
        self.header_indent, self.header_is_lower = token.indent, token.word().islower()
        token.end = self.header_end
        return self._read_objective() if self.section in _SENSES else token.advance()

    def _read_objective(self) -> int:
        token = self.scanner
        self.maximize = self.section == "maximize"
        start = start_of_objectives(token.data, token.end)
        if start > 0:
            token.line += token.data.count(b"\n", token.end, start)
            token.end = start
            return self._read_objectives()
        token.advance()
        self._read_label()
        self._read_terms(OBJECTIVE)
        self.offset = self.constant
        return 0

    def _read_objectives(self) -> int:
        """Each has a label and its attributes, and then a sum, which may be empty."""
        token, records = self.scanner, self.records
        token.advance()
        if token.label_end() == 0:
            token.fail_expecting("an objective such as 'cost: Priority=2'")
        self.in_objectives = True
        while token.label_end() > 0:
            name = token.piece(token.start, token.label_end())
            place = token.data.index(b":", token.label_end()) + 1
            objective, token.end = read_attributes(name, token.data, place, token.file, token.line)
            token.advance()
            row, self.constant = records.add_row(name), 0.0
            if not self._at_next_objective():
                self._read_terms(row)
            objective = objective._replace(offset=self.constant)
            self.objectives.append(StatedObjective(objective, records.take_back_terms()))
        self.in_objectives = False
        return 0

    def _at_next_objective(self) -> bool:
        return self.in_objectives and self.scanner.label_end() > 0

    def _read_constraint(self) -> int:
        records = self.records
        row, first_entry = records.add_row(self._read_label()), records.entries.count
        self._read_relation(row)
        if self.scanner.kind == ARROW:
            if row == records.n_rows:
                self.scanner.fail_expecting("the end of the line")
            self._take_as_condition(row, first_entry)
            self.scanner.advance()
            if self.scanner.starts_line and (self.scanner.label_end() > 0 or self._at_header()):
                self.scanner.fail_expecting("a constraint after '->'")
            self._read_relation(row)
            if row == records.n_rows:
                self.scanner.fail("a special ordered set cannot have an indicator")
        return self._require_end()

    def _take_as_condition(self, row: int, first_entry: int) -> int:
        """What was read as the row is the ``y = 1`` before an arrow."""
        token, records = self.scanner, self.records
        entries, value = records.entries, records.row_lower[row]
        if entries.count != first_entry + 1 or entries.value[first_entry] != 1:
            token.fail(f"one binary column must stand before '->'; {INDICATOR_FORM}")
        if value != records.row_upper[row] or (value != 0 and value != 1):
            token.fail(f"the condition before '->' must be = 0 or = 1; {INDICATOR_FORM}")
        self.indicators.append((token.line, row, records.take_back_row(row), int(value)))
        return 0

    def _read_relation(self, row: int) -> int:
        records = self.records
        n_entries = records.entries.count
        count = self._read_terms(row)
        comparison = self._read_comparison("+, - or a comparison")
        if count > 0 and records.entries.count == n_entries and self.scanner.has_terms_on_line():
            return self._read_after_lhs(row, -comparison)
        if comparison == 0 and (self.scanner.spells(b"s1") or self.scanner.spells(b"s2")):
            return self._take_as_set()
        return self._read_rhs(row, comparison)

    def _take_as_set(self) -> int:
        """What was read as the row is a set with its weights, as in Xpress's ``a + 2 b = S1``."""
        token = self.scanner
        if self.constant != 0:
            token.fail("a special ordered set cannot hold a constant")
        self.set_rows.setdefault(token.word(), token.line)
        self.sos.append((int(token.word()[1]), self.records.take_back_terms()))
        return token.advance()

    def _read_after_lhs(self, row: int, comparison: float) -> int:
        """Read the rest of ``1 <= x + y`` or of ``1 <= x + y <= 2``."""
        token, bound = self.scanner, self.constant
        if self._read_terms(row) == 0:
            token.fail_expecting("a number or a column")
        self._bound_row(row, comparison, bound)
        if token.kind != COMPARISON:
            if not token.starts_line and token.kind != ARROW:
                token.fail_expecting("+, - or a comparison")
            return 0
        if comparison == 0 or token.value != -comparison:
            token.fail("the two comparisons must both be <= or both be >=")
        token.advance()
        return self._read_rhs(row, -comparison)

    def _read_rhs(self, row: int, comparison: float) -> int:
        if self.scanner.by_words and self.constant != 0:  # it may be a column called 12
            self.scanner.fail("a number stands alone among the terms; if it is a name, write MPS")
        self._bound_row(row, comparison, self._value())
        return self.scanner.advance()

    def _bound_row(self, row: int, comparison: float, bound: float) -> int:
        if not -INFINITY < self.constant < INFINITY:
            self.scanner.fail("a constant among the terms is not finite")
        return self.records.bound_row(row, comparison, bound - self.constant)

    def _read_label(self) -> str:
        token = self.scanner
        end = token.label_end()
        if end == 0:
            return ""
        label, line = token.piece(token.start, end), token.line
        may_be_keyword = token.may_be_keyword()
        token.skip_past_colon(end)
        if may_be_keyword and token.starts_line and is_keyword(label):
            cause = f"with its colon, {quoted(label)} names a row and opens no section"
            self.doubts.setdefault(cause, line)
        return label

    def _read_terms(self, row: int) -> int:
        """Read a sum, and return the number of its terms."""
        token, count = self.scanner, 0
        self.constant = 0.0
        if (
            token.kind == NUMBER
            or token.is_symbol(ord("["))
            or (token.kind == NAME and not self._at_header())
        ):
            count += self._read_term(row)
        while token.kind == SIGN:
            count += self._read_term(row)
        return count

    def _read_term(self, row: int) -> int:
        token, value = self.scanner, self._read_signs()
        if token.is_symbol(ord("[")):
            if row != OBJECTIVE:
                token.fail(ONLY_IN_OBJECTIVE)
            return read_bracket(token, self.records, value)
        if token.kind == NUMBER:
            if token.value == INFINITY:
                token.fail(f"the coefficient {quoted(token.word())} is not finite")
            value *= token.value
            end = token.end
            token.advance()
            if token.kind == NAME and token.start == end:
                self.is_tight = True
            if token.kind == TIMES:
                token.advance()
            elif token.kind != NAME or self._at_header() or self._at_next_objective():
                self.constant += value
                return 1
        elif (token.spells(b"nan") or self._at_infinity()) and self.records.find_col() < 0:
            return self._read_infinite_lhs(row, value)
        if token.kind != NAME:
            token.fail_expecting("a number or a column")
        if token.text[token.end] == ord("-"):
            self.is_tight = True
        self.records.add_term(row, value)
        token.advance()
        return 1

    def _read_infinite_lhs(self, row: int, sign: float) -> int:
        """Only as a left-hand side, as in ``-inf <= x + y <= 2``, is this valid."""
        token = self.scanner
        if row == OBJECTIVE or token.spells(b"nan") or not token.precedes_comparison():
            token.fail(f"the coefficient {quoted(token.word())} is not a finite number")
        self.constant += sign * INFINITY
        token.advance()
        return 1

    def _read_bound(self) -> int:
        token, records = self.scanner, self.records
        if token.kind == NAME and not (self._at_infinity() and records.find_col() < 0):
            if token.spells(b"nan") and records.find_col() < 0:
                token.fail_expecting("a number")
            col = self._listed_col()
            token.advance()
            if token.spells(b"free"):
                records.bound_col(col, 1, -INFINITY)
                records.bound_col(col, -1, INFINITY)
                return self._end_statement()
            comparison = self._read_comparison("a comparison or 'free'")
        else:
            value = self._value()
            token.advance()
            comparison = self._read_comparison("a comparison")
            col = self._listed_col()
            records.bound_col(col, -comparison, value)
            if not token.precedes_comparison():
                return self._end_statement()
            token.advance()
            if comparison == 0 or token.value != comparison:
                token.fail("the two comparisons must both be <= or both be >=")
            token.advance()
        records.bound_col(col, comparison, self._value())
        return self._end_statement()

    def _read_listed(self, mark: int) -> int:
        token, col = self.scanner, self._listed_col()
        marks = self.records.marks
        marks[col] |= mark
        token.advance()
        if token.kind == COMPARISON and mark & MARKS["semi"]:  # Xpress's x >= 5
            if token.value <= 0:
                token.fail("a threshold is written as 'x >= 5'")
            token.advance()
            self.thresholds[col] = self._value()
            token.advance()
        return 0

    def _read_sos_item(self) -> int:
        """Read one of the three in ``name: S1:: x:1``."""
        token = self.scanner
        end = token.label_end()
        if end == 0:
            token.fail_expecting("S1::, S2:: or a member such as x:1")
        start, is_name = token.start, token.kind == NAME
        word, col = token.piece(start, end), self.records.find_col()
        token.skip_past_colon(end)
        if token.kind == COLON:
            if word.upper() not in ("S1", "S2"):
                token.fail(f"a set must be of type S1 or S2, not {quoted(word)}")
            self.sos.append((int(word[1]), {}))
            return token.advance()
        if token.kind == NAME and token.label_end() > 0 and token.word().upper()[0] == "S":
            return 0
        if col < 0 and is_name:
            self._doubt_unused(word)
            col = self.records.add_col(start, end)
        return self._add_member(word, col)

    def _add_member(self, name: str, col: int) -> int:
        token, weight = self.scanner, self._value()
        if not self.sos:
            token.fail("a set must begin with S1:: or S2::")
        if col < 0:
            token.fail(f"unknown column {quoted(name)}")
        members = self.sos[len(self.sos) - 1][1]
        if col in members:
            token.fail(f"column {quoted(name)} is in this set twice")
        if not -INFINITY < weight < INFINITY:
            token.fail(f"the weight {quoted(token.word())} is not finite")
        members[col] = weight
        return token.advance()

    def _listed_col(self) -> int:
        """Return the column that is named here, after the constraints."""
        token = self.scanner
        if token.kind != NAME:
            token.fail_expecting("a column")
        if self.records.find_col() < 0:
            if self.section in MARKS and is_keyword(token.word()):
                token.fail(f"the keyword {quoted(token.word())} must start its line")
            self._doubt_unused(token.word())
        return self.records.col()

    def _doubt_unused(self, name: str) -> int:
        if not self.has_unused:
            self._doubt(f"{_UNUSED}: {quoted(name)}")
        self.has_unused = True
        return 0

    def _read_signs(self) -> float:
        token, sign = self.scanner, 1.0
        while token.kind == SIGN:
            sign *= token.value
            token.advance()
        return sign

    def _read_comparison(self, wanted: str) -> float:
        token = self.scanner
        if token.kind != COMPARISON:
            token.fail_expecting(wanted)
        comparison = token.value
        token.advance()
        return comparison

    def _value(self) -> float:
        """Return a signed number or infinity, and stay on it, so that an error names its line."""
        token, sign = self.scanner, self._read_signs()
        if self._at_infinity():
            return sign * INFINITY
        if token.kind != NUMBER:
            token.fail_expecting("a number")
        return sign * token.value

    def _at_infinity(self) -> bool:
        return self.scanner.spells(b"inf") or self.scanner.spells(b"infinity")

    def _end_statement(self) -> int:
        """Step off a statement's last token."""
        self.scanner.advance()
        return self._require_end()

    def _require_end(self) -> int:
        """More on a statement's line would be ambiguous, save a label."""
        token = self.scanner
        if not token.starts_line and not (self.section == "constraints" and token.label_end() > 0):
            token.fail_expecting("the end of the line")
        return 0

    def _doubt(self, cause: str) -> int:
        self.doubts.setdefault(cause, self.scanner.line)
        return 0


def read_bracket(token: LpScanner, records: LpRecords, sign: float) -> int:
    """Read ``[ 2 x ^2 + 3 x * y ] / 2`` into Q, and return 1. The division may be missing."""
    products, first = records.products, records.products.count
    token.advance()
    while not token.is_symbol(ord("]")):
        if token.kind != SIGN and products.count > first:
            token.fail_expecting("+, - or ]")
        _read_product(token, records, sign)
    token.advance()
    if not token.is_symbol(ord("/")):
        for k in range(first, products.count):
            products.value[k] *= 2.0
        return 1
    token.advance()
    if token.kind != NUMBER or token.value != 2.0:
        token.fail(f"the quadratic terms can be divided only by 2, not by {quoted(token.word())}")
    token.advance()
    return 1


def _read_product(token: LpScanner, records: LpRecords, value: float) -> int:
    while token.kind == SIGN:
        value *= token.value
        token.advance()
    if token.kind == NUMBER:
        if token.value == INFINITY:
            token.fail(f"the coefficient {quoted(token.word())} is not finite")
        value *= token.value
        token.advance()
        if token.kind == TIMES:
            token.advance()
    first = second = _read_factor(token, records)
    if token.kind == TIMES:
        token.advance()
        second = _read_factor(token, records)
    elif token.is_symbol(ord("^")):
        token.advance()
        if token.kind != NUMBER or token.value != 2.0:
            token.fail(f"the only power is 2, not {quoted(token.word())}")
        token.advance()
    else:
        token.fail("each term in brackets must be a square or a product, as in [ x ^2 + x * y ]")
    return records.products.add(first, second, value if first == second else 0.5 * value)


def _read_factor(token: LpScanner, records: LpRecords) -> int:
    if token.kind != NAME:
        token.fail_expecting("a column")
    token.end_at_closing_bracket()
    col = records.col()
    token.advance()
    return col
