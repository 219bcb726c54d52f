"""Tell a file's format, have it parsed, and hand out the models that were asked for."""

from __future__ import annotations

import re
import warnings

from dropin_lp.formats.draft import Draft
from dropin_lp.formats.errors import FormatError, FormatWarning, located, quoted
from dropin_lp.formats.lp.reader import parse_lp
from dropin_lp.formats.mps.reader import parse_mps
from dropin_lp.formats.source import Source, Text, check_format, load
from dropin_lp.formats.target import format_suffix
from dropin_lp.model.model import Model

_FIRST_WORD = re.compile(rb"(?:\s++|[*\\/].*+)*+([A-Za-z.]*)")  # after comments of either format
_MPS_WORDS = (b"name", b"rows", b"objsense", b"objname")
_LP_WORD = re.compile(rb"(?:min|max)(?:imi[sz]e|imum)?|subject|such|st\.?|s\.t\.")


def read(
    source: Source,
    *,
    format: str | None = None,
    encoding: str | None = None,
    data_set: int | str | None = None,
    rhs: str | None = None,
    ranges: str | None = None,
    bounds: str | None = None,
) -> Model:
    """Read an MPS or CPLEX LP file, plain or packed with gzip, bzip2 or xz.

    ``source`` is a path or an open file. The ``format`` (``"mps"``, ``"fixed-mps"`` or ``"lp"``)
    and the ``encoding`` are detected unless given. In an MPS file, ``data_set`` chooses one of
    several models by its name or its index from 0, and ``rhs``, ``ranges`` and ``bounds`` name
    the only set to read in their section. Content that is not a whole, valid model raises
    ``FormatError``, a ``ValueError``.
    """
    chosen_sets = _chosen_sets(rhs, ranges, bounds)
    file, drafts = _parse(source, format, encoding, chosen_sets)
    draft = _choose(drafts, data_set, file)
    model = _finish(draft, chosen_sets, file)
    _warn(draft, file)
    return model


def read_all(
    source: Source,
    *,
    format: str | None = None,
    encoding: str | None = None,
    rhs: str | None = None,
    ranges: str | None = None,
    bounds: str | None = None,
) -> list[Model]:
    """Return every data set of a file, in order. The arguments are those of ``read``."""
    chosen_sets = _chosen_sets(rhs, ranges, bounds)
    file, drafts = _parse(source, format, encoding, chosen_sets)
    models = [_finish(draft, chosen_sets, file) for draft in drafts]
    for draft in drafts:
        _warn(draft, file)
    return models


def _chosen_sets(rhs: str | None, ranges: str | None, bounds: str | None) -> dict[str, str]:
    given = {"RHS": rhs, "RANGES": ranges, "BOUNDS": bounds}
    return {section: str(name) for section, name in given.items() if name is not None}


def _parse(
    source: Source, format: str | None, encoding: str | None, chosen_sets: dict[str, str]
) -> tuple[str, list[Draft]]:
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


def _choose(drafts: list[Draft], data_set: int | str | None, file: str) -> Draft:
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


def _finish(draft: Draft, chosen_sets: dict[str, str], file: str) -> Model:
    for section, name in chosen_sets.items():
        seen = list(draft.seen_sets.get(section, ()))
        if name not in seen:
            raise FormatError(file, None, f"there is no {section} set {name!r}; {_listed(seen)}")
    return draft.model(file)


def _listed(names: list[str]) -> str:
    shown = ", ".join(map(quoted, names[:10])) + (", ..." if len(names) > 10 else "")
    return f"the file has {shown or 'none'}"


def _warn(draft: Draft, file: str) -> None:
    for cause, line in draft.doubts.items():
        warnings.warn(located(file, line, cause), FormatWarning, stacklevel=3)
