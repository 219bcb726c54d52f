"""Tell a file's format, have it parsed, and pick the data set that was asked for."""

from __future__ import annotations

import re

from dropin_lp.formats.draft import Draft
from dropin_lp.formats.errors import FormatError, quoted
from dropin_lp.formats.lp.reader import parse_lp
from dropin_lp.formats.mps.reader import parse_mps
from dropin_lp.formats.source import Source, Text, check_format, load
from dropin_lp.formats.target import format_suffix

_FIRST_WORD = re.compile(rb"(?:\s++|[*\\/].*+)*+([A-Za-z.]*)")  # after comments of either format
_MPS_WORDS = (b"name", b"rows", b"objsense", b"objname")
_LP_WORD = re.compile(rb"(?:min|max)(?:imi[sz]e|imum)?|subject|such|st\.?|s\.t\.")


def parse(
    source: Source, format: str | None, encoding: str | None, chosen_sets: dict[str, str]
) -> tuple[str, list[Draft]]:
    """Return the file's name for messages, and its data sets."""
    check_format(format)
    text = load(source, encoding)
    if format == "lp" or (format is None and _is_lp(text)):
        return text.file, [parse_lp(text)]
    return text.file, parse_mps(text, format == "fixed-mps", chosen_sets)


def _is_lp(text: Text) -> bool:
    """The first word decides. If it is of neither format, the suffix chooses who complains."""
    match = _FIRST_WORD.match(text.data)
    word = match[1].lower() if match else b""
    if word in _MPS_WORDS:
        return False
    if _LP_WORD.fullmatch(word) or text.data.startswith((b"\\", b"/")):
        return True
    return format_suffix(text.file) == ".lp"


def choose_data_set(drafts: list[Draft], data_set: int | str | None, file: str) -> Draft:
    names = [draft.name for draft in drafts]
    if data_set is None:
        if len(drafts) > 1:
            cause = f"only the first of {len(drafts)} data sets is read; see data_set and read_all"
            drafts[0].doubts[cause] = None
        return drafts[0]
    if isinstance(data_set, str):
        if data_set in names:
            return drafts[names.index(data_set)]
    elif -len(drafts) <= data_set < len(drafts):
        return drafts[data_set]
    raise FormatError(file, None, f"there is no data set {data_set!r}; {_listed(names)}")


def require_sets(draft: Draft, chosen_sets: dict[str, str], file: str) -> None:
    for section, name in chosen_sets.items():
        seen = list(draft.seen_sets.get(section, ()))
        if name not in seen:
            raise FormatError(file, None, f"there is no {section} set {name!r}; {_listed(seen)}")


def _listed(names: list[str]) -> str:
    shown = ", ".join(map(quoted, names[:10])) + (", ..." if len(names) > 10 else "")
    return f"the file has {shown or 'none'}"
