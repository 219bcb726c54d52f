"""One solver's run on an integer problem: what it is asked, and what it hands back."""

from __future__ import annotations

import time
from dataclasses import dataclass, field
from typing import NamedTuple

from dropin_lp import Solution


class Terms(NamedTuple):
    """The same for every solver."""

    time_limit: float
    rel_gap: float
    abs_gap: float
    seed: int
    is_timed: bool

    @property
    def short_seed(self) -> int:
        """The peers take 31 bits."""
        return self.seed % 2**31


class Improvement(NamedTuple):
    seconds: float
    objective: float
    bound: float | None = None


@dataclass(eq=False)
class Run(Solution):
    trail: list[Improvement] = field(default_factory=list)
    mishap: str = ""  # what went wrong that the answer does not show, such as a crash
    is_cached: bool = False


class Stopwatch:
    """Runs from its making, and notes when each better point came."""

    def __init__(self) -> None:
        self.trail: list[Improvement] = []
        self._start = time.perf_counter()

    def seconds(self) -> float:
        return time.perf_counter() - self._start

    def note(self, objective: float, bound: float | None = None) -> None:
        self.trail.append(Improvement(self.seconds(), objective, bound))
