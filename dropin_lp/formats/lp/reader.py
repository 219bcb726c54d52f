"""Read a CPLEX LP file, and apply the format's conventions."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import INFINITE_BOUND, Sos, mirrored
from dropin_lp.formats.draft import Draft
from dropin_lp.formats.errors import FormatError, quoted
from dropin_lp.formats.indicators import add_indicators
from dropin_lp.formats.lp.keywords import END_LINE, MARKS
from dropin_lp.formats.lp.objectives import add_objectives
from dropin_lp.formats.lp.parser import LpParser
from dropin_lp.formats.lp.repair import MARK, with_names_marked
from dropin_lp.formats.lp.slashes import slash_doubts, with_backslashes
from dropin_lp.formats.lp.words import right_reading
from dropin_lp.formats.notes import apply_notes
from dropin_lp.formats.origin import HEAD_SIZE, written_by
from dropin_lp.formats.source import Text
from dropin_lp.formats.spelling import unused_name

# What a word processor makes of the operators. Left alone, they would become parts of names.
_TYPOGRAPHIC = {"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "\u2264": "<=", "\u2265": ">="}

# CPLEX's comment and PuLP's, among the comments that start the file.
_MODEL_NAME = re.compile(
    rb"(?:\s*+\\.*+)*?\s*+\\(?:[ \t]*Problem[ \t]+name:[ \t]*(\S+)|\*[ \t]+(\S+)[ \t]+\*\\)",
    re.IGNORECASE,
)
_OPEN_PARENTHESIS = re.compile(r"\n(\([^)\n]*+)\n")
MAX_PREAMBLE = 2**16  # bytes
_GLPK_CONSTANT = re.compile(rb"\\\*\s+constant\s+term\s+=\s+(-?\d+\.?\d*(?:e[-+]\d+)?)\s+\*\\")
_ESCAPE_MARK = re.compile(rb"\\Names\s+escaped\s+using:[ \t]+([!-~])\s")


def parse_lp(source: Text) -> Draft:
    """A row's label may start with a slash, so one opens a comment only if the file needs that."""
    try:
        return _parse(source)
    except FormatError:
        if (mended := with_backslashes(source)) is None:
            raise
    draft = _parse(mended)
    draft.doubts.update(slash_doubts(source, draft.col_names))
    return draft


def _parse(source: Text) -> Draft:
    try:
        return right_reading(_with_plain_operators(source), _draft)
    except FormatError:
        if (mended := with_names_marked(source)) is None:
            raise
    draft = right_reading(mended, _draft)
    draft.col_names = [name.removeprefix(MARK) for name in draft.col_names]
    return draft


def _draft(source: Text, by_words: bool) -> tuple[Draft, bool]:
    """Return also whether the other reading might differ; see ``words``."""
    parser = LpParser(source, by_words)
    try:
        tables = parser.read()
    except FormatError as error:
        raise _blame_truncation(error, source) from None
    name = _MODEL_NAME.match(source.data, 0, MAX_PREAMBLE)
    draft = Draft(
        tables.costs,
        tables.entries,
        tables.row_lower,
        tables.row_upper,
        tables.lower,
        tables.upper,
        tables.marks & (MARKS["general"] | MARKS["semi"]),
        parser.maximize,
        parser.offset,
        sos=[Sos(kind, list(members), list(members.values())) for kind, members in parser.sos],
        name=(name[1] or name[2]).decode() if name else "",
        row_names=_all_named(tables.row_names),
        col_names=tables.col_names,
        doubts=parser.doubts,
        quadratic=mirrored(tables.products) if np.size(tables.products.values) else None,
    )
    _make_binary(draft, np.flatnonzero(tables.marks & MARKS["binary"]))
    _apply_thresholds(draft, parser.thresholds)
    writer = written_by(source.data)
    if writer == "xpress":
        _unescape_names(draft, source.data)
    else:
        _refuse_open_sets(draft, parser.set_rows, source.file)
    if writer == "glpk":
        _add_glpk_constant(draft, source.data)
    _doubt_parentheses(draft, source.data)
    draft.doubt_negative_uppers(tables.has_lower, "give it a lower bound of -inf to remove that")
    add_indicators(draft, parser.indicators, source.file)
    add_objectives(draft, parser.objectives, source.file)
    apply_notes(draft, source, 0, len(source.data))
    return draft, parser.may_differ()


def _with_plain_operators(source: Text) -> Text:
    data = source.data
    if not data.isascii():
        for character, plain in _TYPOGRAPHIC.items():
            data = data.replace(character.encode(), plain.encode())
    return source._replace(data=data)


def _blame_truncation(error: FormatError, source: Text) -> FormatError:
    """A broken last line is more likely cut short than mistyped."""
    if error.line == source.data.count(b"\n") > 1 and "truncated" not in error.cause:
        if not END_LINE.search(source.data):
            cause = f"the file ends without End: it may be truncated ({error.cause})"
            return FormatError(error.file, error.line, cause)
    return error


def _all_named(labels: list[str]) -> list[str]:
    if all(labels):
        return labels
    taken = set(labels)
    return [label or unused_name(f"r{row}", taken) for row, label in enumerate(labels)]


def _make_binary(draft: Draft, cols: NDArray[np.intp]) -> None:
    """As in HiGHS, a binary column is an integer whose upper bound is 1 unless it has another."""
    if not cols.size:
        return
    draft.integrality[cols] |= MARKS["general"]
    draft.col_upper[cols[draft.col_upper[cols] >= INFINITE_BOUND]] = 1.0
    wide = cols[(draft.col_lower[cols] < 0) | (draft.col_upper[cols] > 1)]
    if wide.size:
        name = quoted(draft.col_names[wide[0]])
        draft.doubts[f"binary column {name} keeps its bounds, which reach outside [0, 1]"] = None


def _apply_thresholds(draft: Draft, thresholds: dict[int, float]) -> None:
    """As in Xpress, a positive lower bound beside a threshold rules out 0."""
    for col, threshold in thresholds.items():
        if draft.col_lower[col] > 0:
            draft.integrality[col] &= MARKS["general"]
        draft.col_lower[col] = max(draft.col_lower[col], threshold)


def _refuse_open_sets(draft: Draft, set_rows: dict[str, int], file: str) -> None:
    for word, line in set_rows.items():
        if word in draft.col_names:
            cause = f"'= {word}' marks a special ordered set, but {word} is also a column"
            raise FormatError(file, line, f"{cause}; move it to the left, or else rename it")


def _doubt_parentheses(draft: Draft, data: bytes) -> None:
    """``2 (x + y)`` is valid, as the sum of the columns ``(x`` and ``y)``."""
    if b"(" in data and (name := _OPEN_PARENTHESIS.search("\n".join(["", *draft.col_names, ""]))):
        cause = f"{quoted(name[1])} is read as a name"
        draft.doubts[f"{cause}; parentheses do not group terms, so multiply them out"] = None


def _unescape_names(draft: Draft, data: bytes) -> None:
    """Xpress writes ``a-b`` as ``a@2Db``, and says so in a comment."""
    if found := _ESCAPE_MARK.search(data, 0, HEAD_SIZE):
        escape = re.compile(re.escape(found[1]) + rb"([0-9A-F]{2})")

        def unescaped(name: str) -> str:
            plain = escape.sub(lambda code: bytes([int(code[1], 16)]), name.encode())
            return plain.decode(errors="backslashreplace")

        draft.row_names = list(map(unescaped, draft.row_names))
        draft.col_names = list(map(unescaped, draft.col_names))


def _add_glpk_constant(draft: Draft, data: bytes) -> None:
    """GLPK states the objective's constant only in a comment."""
    if found := _GLPK_CONSTANT.search(data):
        draft.offset += float(found[1])
        cause = "the constant in this comment is added to the objective; other readers skip it"
        draft.doubts[cause] = data.count(b"\n", 0, found.start()) + 1
