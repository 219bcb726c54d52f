"""The k best points that differ in their integers.

The search prunes by the worst of them, and goes on splitting a node whose optimum is integral. See
Emilie Danna, Mary Fenelon, Zonghao Gu and Roland Wunderling, *Generating multiple solutions for
mixed integer programming problems*.
"""

from __future__ import annotations

import copy
import heapq
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.solution import Vector
from dropin_lp.core.tolerances import SAME_OBJECTIVE
from dropin_lp.mip.points.gap import Gap


class Entry(NamedTuple):
    objective: float
    number: int  # in the order of arrival
    x: Vector


class Ranking:
    """Only a point below ``threshold`` can get in."""

    def __init__(self, k: int, within: float | None, integers: NDArray[np.intp], gap: Gap) -> None:
        self.k, self.within, self.integers, self.gap = k, within, integers, gap
        self.best = self.threshold = inf
        self.n_added = 0
        self._entries: dict[bytes, Entry] = {}
        self._worst: list[tuple[float, int, bytes]] = []  # a heap, also of entries that have gone

    def covers(self, x: Vector, objective: float) -> bool:
        """Return whether a point with the same integers, and as good, is in."""
        entry = self._entries.get(self._key(x))
        return entry is not None and entry.objective <= objective + _noise(objective)

    def add(self, x: Vector, objective: float) -> None:
        key = self._key(x)
        self._entries.pop(key, None)
        self._entries[key] = Entry(objective, self.n_added, x)
        heapq.heappush(self._worst, (-objective, -self.n_added, key))
        self.n_added += 1
        self.best = min(self.best, objective)
        if len(self._entries) > self.k:
            del self._entries[self._worst_key()]
        is_full = len(self._entries) == self.k
        last = self._entries[self._worst_key()].objective if is_full else inf
        self.threshold = min(last, self._beyond_limit())

    def since(self, number: int) -> list[Vector]:
        """Return the points that are in, of those with this number of arrival or a later one."""
        news = []
        for entry in reversed(self._entries.values()):
            if entry.number < number:
                break
            news.append(entry.x)
        return news[::-1]

    def points(self) -> list[Vector]:
        """Return them best first."""
        limit = self._limit()
        return [e.x for e in sorted(self._entries.values()) if e.objective <= limit + _noise(limit)]

    def copy(self) -> Ranking:
        other = copy.copy(self)
        other._entries, other._worst = dict(self._entries), list(self._worst)
        return other

    def _key(self, x: Vector) -> bytes:
        return (x[self.integers] + 0.0).tobytes()  # the sum turns -0.0 into 0.0

    def _worst_key(self) -> bytes:
        while True:
            _, number, key = self._worst[0]
            if key in self._entries and self._entries[key].number == -number:
                return key
            heapq.heappop(self._worst)

    def _limit(self) -> float:
        if self.within is None:
            return inf
        return self.best + self.within * abs(self.best + self.gap.constant)

    def _beyond_limit(self) -> float:
        """Return a value so far above the limit that the search's gap spares a point on it.

        With ``within`` above 1, a better point can raise the limit, so nothing may be pruned by it.
        """
        if self.within is None or self.within > 1.0 or self.gap.relative > 0.25:
            return inf
        limit = self._limit()
        gap = self.gap.relative * abs(limit) + self.gap.absolute
        return limit + 2.0 * gap + 1000.0 * _noise(limit)


def _noise(objective: float) -> float:
    return SAME_OBJECTIVE * (1.0 + abs(objective))
