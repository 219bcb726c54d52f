"""How a program says that an answer is wrong."""

from __future__ import annotations

from collections.abc import Callable

Show = Callable[[object], None]


class WrongAnswer(Exception):
    """An answer of dropin_lp's that the evidence refutes, or fails to support."""


def require(holds: object, fault: str) -> None:
    if not holds:
        raise WrongAnswer(fault)
