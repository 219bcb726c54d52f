"""Counts and names as a message shows them."""

from __future__ import annotations


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """Return "1 row" or "2 rows". Give the ``plural`` if it takes more than an s."""
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def rows_and_columns(n_rows: int, n_cols: int) -> str:
    return f"{counted(n_rows, 'row')} and {counted(n_cols, 'column')}"


def printable(name: str) -> str:
    """Return a name from a file in a form that cannot steer a terminal."""
    return name if name.isprintable() else repr(name)[1:-1]
