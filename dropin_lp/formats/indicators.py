"""Check the indicators of a file, once its bounds have told which columns are binary."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from dropin_lp.core.indicators import Indicator, is_binary
from dropin_lp.formats.draft import Draft
from dropin_lp.formats.errors import FormatError, quoted

StatedIndicator: TypeAlias = tuple[int, int, int, int]  # its line, row, column and value


def add_indicators(draft: Draft, stated: Sequence[StatedIndicator], file: str) -> None:
    if not stated:
        return
    binary = is_binary(draft.integrality, draft.col_lower, draft.col_upper).tolist()
    line_of: dict[int, int] = {}
    for line, row, col, value in stated:
        if row in line_of:
            cause = f"row {quoted(draft.row_names[row])} has an indicator on line {line_of[row]}"
            raise FormatError(file, line, f"{cause}; for a second one, make a copy of the row")
        if not binary[col]:
            raise FormatError(file, line, _why_not_binary(draft, col))
        line_of[row] = line
        draft.indicators.append(Indicator(row, col, value))


def _why_not_binary(draft: Draft, col: int) -> str:
    if draft.integrality[col] == 1:
        fact = f"its bounds are {draft.col_lower[col]:g} and {draft.col_upper[col]:g}"
    else:
        fact = f"it is {'semi-continuous' if draft.integrality[col] else 'continuous'}"
    return f"column {quoted(draft.col_names[col])} is an indicator and must be binary, but {fact}"
