"""Changes to a host's objects, each with its undo."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any


def replace(undo: ExitStack, owner: Any, name: str, value: Any) -> None:
    """Set an attribute until ``undo`` is closed."""
    undo.callback(setattr, owner, name, getattr(owner, name))
    setattr(owner, name, value)


def override(undo: ExitStack, kind: type, name: str, method: Any) -> None:
    """Give a class a method until ``undo`` is closed, in place of its own or an inherited one."""
    if name in vars(kind):
        undo.callback(setattr, kind, name, vars(kind)[name])
    else:
        undo.callback(delattr, kind, name)
    setattr(kind, name, method)


def add_entry(undo: ExitStack, table: dict[Any, Any], key: Any, value: Any) -> None:
    """Give a table a new key until ``undo`` is closed."""
    table[key] = value
    undo.callback(table.pop, key, None)


def add_item(undo: ExitStack, listing: list[Any], item: Any) -> None:
    """Append to a list until ``undo`` is closed."""
    listing.append(item)
    undo.callback(listing.remove, item)
