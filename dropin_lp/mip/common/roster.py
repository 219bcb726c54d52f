"""Make each plug-in only once the solve is long enough for it, so that a short one saves that."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import Any

from dropin_lp.mip.common.plugin import PluginList


class Roster:
    def __init__(
        self, kinds: Sequence[Any], argument: object, starts_at: Callable[[str], float]
    ) -> None:
        self.kinds, self.argument, self.starts_at = kinds, argument, starts_at
        self.made: dict[Any, Any] = {}

    def started_by(self, work: float) -> tuple[PluginList, float]:
        """Return those that have started by then, and when the next will start."""
        next_start = inf
        for kind in self.kinds:
            if (start := self.starts_at(kind.name)) > work:
                next_start = min(next_start, start)
            elif kind not in self.made:
                self.made[kind] = kind(self.argument)
        return PluginList([self.made[kind] for kind in self.kinds if kind in self.made]), next_start
