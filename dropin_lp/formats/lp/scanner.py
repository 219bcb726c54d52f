"""Cut a CPLEX LP file into tokens."""

from __future__ import annotations

import cython
import numpy as np

from dropin_lp.formats.errors import EQUIVALENCE, FormatError, quoted
from dropin_lp.formats.source import Text

if not cython.compiled:
    from dropin_lp.formats.decimals import parse_decimal
    from dropin_lp.linalg.buffers import bytes_of
    from dropin_lp.linalg.native import one_if

# The kinds of token. A SIGN has the value 1 or -1, and a COMPARISON -1 (<=), 0 (=) or 1 (>=).
END, NAME, NUMBER, SIGN, COMPARISON, COLON, TIMES, ARROW, OTHER = range(9)

MAX_WORD_LENGTH = cython.declare(cython.int, 65536)
MAX_INDEX_LENGTH = cython.declare(cython.int, 255)  # from an operator to the closing bracket
MAX_KEYWORD_LENGTH = cython.declare(cython.int, 8)

TRUNCATED = "the file ends without End: it may be truncated"
INDICATOR_FORM = "an indicator constraint is written as 'name: y = 1 -> x + z <= 3'"
ONLY_IN_OBJECTIVE = "quadratic terms are supported only in a single objective, not in constraints"
_BRACKETS = "quadratic terms belong in the objective, as in '+ [ x ^2 + 2 x * y ] / 2'"
_LP_SOLVE = "lp_solve's LP format is not supported, only CPLEX's"


class LpScanner:
    """Stands on one token, ``text[start:end]``. The NUL after every ``bytes`` marks the end."""

    kind: int
    start: int
    end: int
    line: int
    indent: int  # of this token's line
    last_indent: int  # of the last line before it that held a token
    starts_line: bool
    has_joined: bool  # whether a name so far may be one only by words
    value: float

    def __init__(self, source: Text, by_words: bool) -> None:
        """``by_words``, only a blank or a colon ends a name, which may then hold operators."""
        self.file, self.data, self.by_words = source.file, source.data, by_words
        self.text = bytes_of(np.frombuffer(self.data, np.int8), len(self.data))
        self.line = 1
        self.end = 0

    def advance(self) -> int:
        self.start = self._next_start()
        first = self.text[self.start]
        if self.by_words and self._is_at_name():
            self.kind, self.end = NAME, self._name_end(self.start)
            if first < ord("A") or first in b"[]" or self.text[self.end - 1] in b",;":
                self.has_joined = True
            return 0
        if self._starts_number(self.start):
            return self._scan_number()
        if _is_in_name(first) and first not in b"[]/,;":
            return self._scan_name()
        return self._scan_symbol()

    def label_end(self) -> int:
        """If a label starts here, return the end of its name, or else 0. It may be a number."""
        end = self.end if self.kind == NAME else self._name_end(self.start)
        return end if end > self.start and self.text[self._past_blanks(end)] == ord(":") else 0

    def skip_past_colon(self, place: int) -> int:
        self.end = self._past_blanks(place) + 1
        return self.advance()

    def may_be_keyword(self) -> bool:
        """A quick test that spares nearly every name the slow one."""
        if not (self.kind == NAME and self.starts_line):
            return False
        end = self.end
        if end - self.start > 4 and self.text[self.start + 4] == ord("-"):  # semi-continuous
            end = self.start + 4
        if end - self.start > MAX_KEYWORD_LENGTH:
            return False
        for k in range(self.start, end):
            if not (ord("a") <= self.text[k] | 32 <= ord("z") or self.text[k] == ord(".")):
                return False
        return True

    def spells(self, word: bytes) -> bool:
        """Whether the token is ``word``, which is in lower case, in any case."""
        if self.kind != NAME or self.end - self.start != len(word):
            return False
        letters = cython.cast(cython.p_char, word)
        for k in range(self.end - self.start):
            if self.text[self.start + k] | 32 != letters[k]:
                return False
        return True

    def is_symbol(self, symbol: int) -> bool:
        return self.kind == OTHER and self.text[self.start] == symbol

    def end_at_closing_bracket(self) -> None:
        """Cut this name short at a ``]`` that it has not opened, as in ``[ x * y]/2``."""
        depth = 0
        for k in range(self.start, self.start if self.by_words else self.end):
            depth += one_if(self.text[k] == ord("[")) - one_if(self.text[k] == ord("]"))
            if depth < 0:
                self.end = k
                return

    def precedes_comparison(self) -> bool:
        return self.text[self._past_blanks(self.end)] in b"<>="

    def at_left_arrow(self) -> bool:
        """Where a comparison may stand, ``<-`` is one and a sign."""
        return self.text[self.start] == ord("<") and self.text[self.start + 1] == ord("-")

    def ends_line(self) -> bool:
        return self.text[self._past_blanks(self.end)] in b"\n\\"

    def has_terms_on_line(self) -> bool:
        """Whether more than a signed number stands between this token's start and the line end."""
        saved = self.start, self.end, self.line, self.indent, self.last_indent, self.starts_line
        while self.kind == SIGN and not self.ends_line():
            self.advance()
        result = not (self.kind == NUMBER and self.ends_line())
        self.end = saved[0]
        self.advance()
        self.start, self.end, self.line, self.indent, self.last_indent, self.starts_line = saved
        return result

    def word(self) -> str:
        return self.piece(self.start, self.end)

    def piece(self, start: int, end: int) -> str:
        return cython.cast(cython.p_char, self.text + start)[: end - start].decode("utf-8")

    def fail(self, cause: str) -> int:
        raise FormatError(self.file, self.line, cause)

    def fail_expecting(self, wanted: str) -> int:
        """Say what is amiss with this token, which often tells more than what was ``wanted``."""
        word = self.word()
        if self.kind == END:
            self.fail(TRUNCATED)
        if word == "*" and self.starts_line and self.indent == 0:
            self.fail("in an LP file a comment starts with a backslash, not with '*'")
        if word in ("^", "*"):
            self.fail(f"{_BRACKETS}, and a name cannot hold {quoted(word)}")
        if word in ("[", "]"):
            self.fail(_BRACKETS)
        if self.kind == ARROW:
            self.fail(f"'->' is out of place; {INDICATOR_FORM}")
        if self.at_left_arrow():
            self.fail(f"{EQUIVALENCE} are not supported; {INDICATOR_FORM}")
        if word.lower() == "nan":
            self.fail(f"{quoted(word)} is not a number")
        if word == "/" and not self.starts_line and self.text[self.end] not in b"*/":
            self.fail("division is not supported; if this is a comment, start it with a backslash")
        hint = f"; {_LP_SOLVE}" if word in (";", "/") else ""
        return self.fail(f"expected {wanted}, but found {quoted(word)}{hint}")

    def _next_start(self) -> int:
        """Pass over blanks and comments."""
        text, place = self.text, self.end
        line_start = 0 if place == 0 else -1
        while True:
            place = self._past_blanks(place)
            if text[place] == ord("\\"):
                while text[place] != ord("\n"):
                    place += 1
            if text[place] != ord("\n"):
                break
            place += 1
            line_start = place
            self.line += one_if(text[place] != 0)
        self.starts_line = line_start >= 0
        if line_start >= 0:
            self.last_indent, self.indent = self.indent, place - line_start
        return place

    def _is_at_name(self) -> bool:
        """By words, all is a name but an operator and a number, which may have a sign."""
        text, place = self.text, self.start
        if ord("a") <= text[place] | 32 <= ord("z"):
            return True
        if text[place] in b"+-":
            place += 1
            if self._is_infinity(place):
                return False
        if self._starts_number(place):
            return _is_in_word(text[self._number_end(place)])
        place = self.start
        if text[place] == ord("^"):
            return False
        while text[place] in b"+-<>=*/[]":
            place += 1
        return _is_in_word(text[place])

    def _is_infinity(self, place: int) -> bool:
        if self.text[place] | 32 != ord("i"):
            return False
        return self.data[place : place + 9].lower().split()[0] in (b"inf", b"infinity")

    def _starts_number(self, place: int) -> bool:
        first = self.text[place]
        return _is_digit(first) or (first == ord(".") and _is_digit(self.text[place + 1]))

    def _name_end(self, start: int) -> int:
        text, place, limit = self.text, start, start + MAX_WORD_LENGTH
        while True:
            while _is_in_name(text[place]):
                place += 1
            while self.by_words and _is_in_word(text[place]):
                self.has_joined = True
                place += 1
            if place > limit:
                self.fail(f"a word is longer than the limit of {MAX_WORD_LENGTH} bytes")
            if _is_blank(text[place]) or self._index_end(start, place) == 0:
                return place
            place = self._index_end(start, place)

    def _index_end(self, start: int, place: int) -> int:
        """An operator in brackets, as in ``x[a-b]``, is in the name. Return their end, or 0."""
        text, depth = self.text, 0
        if _is_blank(text[place + 1]):  # as after a label
            return 0
        for k in range(max(start + 1, place - MAX_INDEX_LENGTH), place):
            depth = max(0, depth + _opening(text[k]))
        if depth == 0:
            return 0
        for k in range(place, place + MAX_INDEX_LENGTH):
            if _is_blank(text[k]):
                break
            depth += _opening(text[k])
            if depth == 0:
                return k + 1
        return 0

    def _scan_name(self) -> int:
        self.kind, self.end = NAME, self._name_end(self.start)
        if self.text[self.end - 1] in b",;":  # allowed by CPLEX, but all but surely punctuation
            hint = f"; {_LP_SOLVE}" if self.text[self.end - 1] == ord(";") else ""
            self.fail(f"a name cannot end as {quoted(self.word())} does{hint}")
        return 0

    def _number_end(self, start: int) -> int:
        text, place = self.text, self._past_digits(start)
        if text[place] == ord("."):
            place = self._past_digits(place + 1)
        if text[place] in b"eE":
            exponent = place + 1 + one_if(text[place + 1] in b"+-")
            if _is_digit(text[exponent]):
                place = self._past_digits(exponent)
        return place

    def _scan_number(self) -> int:
        text, place = self.text, self._number_end(self.start)
        if place - self.start > MAX_WORD_LENGTH:
            self.fail(f"a word is longer than the limit of {MAX_WORD_LENGTH} bytes")
        self.kind, self.end = NUMBER, place
        if text[place] in b",." and self.label_end() == 0:
            word = self.piece(self.start, self._name_end(self.start))
            hint = "; write a decimal point, and no commas" if "," in word else ""
            self.fail(f"{quoted(word)} is not a number{hint}")
        self.value = parse_decimal(text + self.start, place - self.start)
        return 0

    def _scan_symbol(self) -> int:
        first = self.text[self.start]
        if first == 0:
            self.kind, self.end = END, self.start
            return 0
        second = self.text[self.start + 1]
        self.kind, self.end = OTHER, self.start + 1
        if first == ord("-") and second == ord(">"):
            self.kind, self.end = ARROW, self.start + 2
        elif first in b"+-":
            self.kind, self.value = SIGN, 1.0 if first == ord("+") else -1.0
        elif first in b"<>=":
            self.end += one_if(second == ord("=") or (first == ord("=") and second in b"<>"))
            symbol = self.text[self.end - 1] if first == ord("=") else first
            self.kind, self.value = COMPARISON, symbol - ord("=")  # '<', '=' and '>' are adjacent
        elif first == ord(":"):
            self.kind = COLON
        elif first == ord("*"):
            self.kind = TIMES
        return 0

    def _past_blanks(self, place: int) -> int:
        while self.text[place] in b" \t\f\v":
            place += 1
        return place

    def _past_digits(self, place: int) -> int:
        while _is_digit(self.text[place]):
            place += 1
        return place


def _is_digit(character: int) -> bool:
    return ord("0") <= character <= ord("9")


def _is_blank(character: int) -> bool:
    return cython.cast(cython.uchar, character) <= ord(" ")


def _is_in_word(character: int) -> bool:
    return not _is_blank(character) and character != ord(":")


def _is_in_name(character: int) -> bool:
    return not _is_blank(character) and character not in b"+-<>=:\\*^"


def _opening(character: int) -> int:
    """Return by how much the character deepens the brackets."""
    return one_if(character in b"[(") - one_if(character in b"])")
