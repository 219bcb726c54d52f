"""Model files. docs/files.md describes what is accepted."""

from __future__ import annotations

from dropin_lp.formats.errors import FormatError, FormatWarning
from dropin_lp.formats.mps import parse_mps
from dropin_lp.formats.source import Source, load
from dropin_lp.model import Model

__all__ = ["FormatError", "FormatWarning", "read"]


def read(source: Source, *, encoding: str | None = None) -> Model:
    """Read a fixed or free MPS file, plain or packed with gzip, bzip2 or xz.

    ``source`` is a path or an open file. The ``encoding`` is detected unless given. Content that
    is not a whole, valid model raises ``FormatError``, a ``ValueError``.
    """
    return parse_mps(load(source, encoding))
