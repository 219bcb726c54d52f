"""Make the ``Model`` of what a parser found. Of the formats, only this step is above ``model``."""

from __future__ import annotations

import warnings

from dropin_lp.formats.draft import Draft
from dropin_lp.formats.errors import FormatError, FormatWarning, located
from dropin_lp.formats.parsing import parse_all, parse_one, require_sets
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
    """Read a model from an MPS or CPLEX LP file.

    Parameters
    ----------
    source : str, path or open file
        The file, plain or packed with gzip, bzip2 or xz.
    format : {"mps", "fixed-mps", "lp"}, optional
        By default it is detected.
    encoding : str, optional
        By default UTF-8, or UTF-16 after its byte-order mark.
    data_set : int or str, optional
        Which of several models in an MPS file, by its name or its index from 0. By default the
        first.
    rhs : str, optional
        The set to read in the RHS section of an MPS file. By default the first.
    ranges : str, optional
        The same for the RANGES section.
    bounds : str, optional
        The same for the BOUNDS section.

    Returns
    -------
    Model
        With the names of the file.

    Raises
    ------
    FormatError
        If the content is not a whole, valid model. It is a ``ValueError``.
    OSError
        If the file cannot be read.

    Warns
    -----
    FormatWarning
        If the file is read in a way that its author may not have meant.

    Examples
    --------
    >>> import io
    >>> from dropin_lp import read
    >>> text = '''Maximize
    ...  3 x + 2 y
    ... Subject To
    ...  room: x + y <= 4
    ... End'''
    >>> model = read(io.StringIO(text))
    >>> model.col_names, model.solve().objective
    (('x', 'y'), 12.0)
    """
    chosen_sets = _chosen_sets(rhs, ranges, bounds)
    file, draft = parse_one(source, format, encoding, chosen_sets, data_set)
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
    """Read every model of a file. An MPS file may hold several, one after another.

    Parameters
    ----------
    source : str, path or open file
        The file, plain or packed with gzip, bzip2 or xz.
    format : {"mps", "fixed-mps", "lp"}, optional
        By default it is detected.
    encoding : str, optional
        By default UTF-8, or UTF-16 after its byte-order mark.
    rhs : str, optional
        The set to read in the RHS section of an MPS file. By default the first.
    ranges : str, optional
        The same for the RANGES section.
    bounds : str, optional
        The same for the BOUNDS section.

    Returns
    -------
    list of Model
        In the order of the file.

    Raises
    ------
    FormatError
        If the content is not a whole, valid model. It is a ``ValueError``.
    OSError
        If the file cannot be read.

    Warns
    -----
    FormatWarning
        If the file is read in a way that its author may not have meant.
    """
    chosen_sets = _chosen_sets(rhs, ranges, bounds)
    file, drafts = parse_all(source, format, encoding, chosen_sets)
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
            Q=draft.quadratic,
            objectives=draft.objectives or None,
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
