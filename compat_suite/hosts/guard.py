"""Fail a host's test if one of its solves did not reach our engine."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

import pytest

from dropin_lp import Model, Solution


class Guard:
    """Counts the engine's solves, and notes each watched call that returned without one.

    The failure comes from ``check``, after the test, where no ``except`` of the host can hide it.
    """

    def __init__(self, monkeypatch: pytest.MonkeyPatch) -> None:
        self.solves = 0
        self._bypasses: list[str] = []
        self._monkeypatch = monkeypatch
        solve = Model.solve

        def counted(model: Model, **arguments: Any) -> Solution:
            self.solves += 1
            return solve(model, **arguments)

        monkeypatch.setattr(Model, "solve", counted)

    def watch(self, owner: Any, name: str, substitute: Callable[..., Any] | None = None) -> None:
        """Watch an entry point of a host, having put ``substitute`` in its place if given."""
        entry = substitute or getattr(owner, name)

        @functools.wraps(entry)
        def watched(*args: Any, **kwargs: Any) -> Any:
            before = self.solves
            result = entry(*args, **kwargs)
            if self.solves == before:
                self._bypasses.append(name)
            return result

        self._monkeypatch.setattr(owner, name, watched)

    def check(self) -> None:
        if self._bypasses:
            pytest.fail(f"solved without dropin_lp's engine: {', '.join(self._bypasses)}")
