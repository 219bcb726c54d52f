"""Make each plug-in only once the solve is long enough for it, so that a short one saves that."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any

from dropin_lp.mip.plugin import PluginList


class Roster:
    def __init__(self, kinds: Sequence[Any], argument: object) -> None:
        self.kinds, self.argument = kinds, argument
        self.made: dict[Any, Any] = {}

    def started_by(self, work: float) -> tuple[PluginList, float]:
        """Return those whose ``starts_at`` has been reached, and when the next will start."""
        next_start = inf
        for kind in self.kinds:
            if kind.starts_at > work:
                next_start = min(next_start, kind.starts_at)
            elif kind not in self.made:
                self.made[kind] = kind(self.argument)
        return PluginList([self.made[kind] for kind in self.kinds if kind in self.made]), next_start
