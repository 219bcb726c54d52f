"""What separators, heuristics, propagators and constraint handlers have in common.

The design follows Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Address


class Plugin:
    """The base class of each kind counts; ``name`` is for the table that ends a verbose solve."""

    name = ""
    n_calls: int
    n_successes: int
    work: float  # the monitor's for the engine and a heuristic, and else entries visited


class PluginList:
    """A list that compiled code can walk without the GIL: cast ``pointer[k]`` to the base class."""

    plugins: tuple[Any, ...]
    pointer: Address
    count: int

    def __init__(self, plugins: Sequence[Plugin]) -> None:
        self.arena, self.plugins, self.count = Arena(), tuple(plugins), len(plugins)
        if self.count > 0:
            self.pointer = cython.cast(cython.pp_void, self.arena.words(self.count))
        for k, plugin in enumerate(self.plugins):
            self.pointer[k] = cython.cast(Address, plugin)
