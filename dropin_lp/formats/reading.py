"""Make the ``Model`` of what a parser found. Of the formats, only this step is above ``model``."""

from __future__ import annotations

import warnings

from dropin_lp.formats.draft import Draft
from dropin_lp.formats.errors import FormatError, FormatWarning, located
from dropin_lp.formats.parsing import choose_data_set, parse, require_sets
from dropin_lp.formats.source import Source
from dropin_lp.model.model import Model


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
    file, drafts = parse(source, format, encoding, chosen_sets)
    draft = choose_data_set(drafts, data_set, file)
    model = _model(draft, chosen_sets, file)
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
    file, drafts = parse(source, format, encoding, chosen_sets)
    models = [_model(draft, chosen_sets, file) for draft in drafts]
    for draft in drafts:
        _warn(draft, file)
    return models


def _chosen_sets(rhs: str | None, ranges: str | None, bounds: str | None) -> dict[str, str]:
    given = {"RHS": rhs, "RANGES": ranges, "BOUNDS": bounds}
    return {section: str(name) for section, name in given.items() if name is not None}


def _model(draft: Draft, chosen_sets: dict[str, str], file: str) -> Model:
    require_sets(draft, chosen_sets, file)
    try:
        model = Model(
            draft.costs,
            draft.entries,
            draft.row_lower,
            draft.row_upper,
            draft.col_lower,
            draft.col_upper,
            draft.integrality,
            draft.maximize,
            draft.offset,
            sos=draft.sos,
            indicators=draft.indicators,
            name=draft.name,
        )
    except ValueError as error:  # each number was valid, but a sum of them is not
        raise FormatError(file, None, str(error)) from None
    # These need none of the constructor's conversion, which costs a tenth of a large read.
    model._row_names, model._col_names = tuple(draft.row_names), tuple(draft.col_names)
    return model


def _warn(draft: Draft, file: str) -> None:
    for cause, line in draft.doubts.items():
        warnings.warn(located(file, line, cause), FormatWarning, stacklevel=3)
