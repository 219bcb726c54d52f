"""What the user sees of a tree search: entries for the journal, and the callback.

Entries wait in a buffer unless there is a log, so that a search need not take the GIL for them.
Nothing here counts as work or changes the search.
"""

from __future__ import annotations

from typing import Any

import cython

from dropin_lp.core.wording import counted

if not cython.compiled:
    from time import perf_counter

    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Address, Doubles, one_if
    from dropin_lp.mip.common.plugin import Plugin
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.relaxation.relaxation import Relaxation
    from dropin_lp.mip.tree.shared import Shared


BUFFERED = cython.declare(cython.int, 32)  # entries
N_FIELDS = cython.declare(cython.int, 6)  # seconds, nodes, open nodes, best, bound, finder
BOUND_GROWTH = cython.declare(cython.double, 1.02)  # of the work, between two entries for the bound

# What has found a point. A heuristic has its own name.
NOTHING = cython.declare(cython.int, 0)
PRESOLVE = cython.declare(cython.int, 1)
ROOT_LP = cython.declare(cython.int, 2)
BRANCHING = cython.declare(cython.int, 3)
HEURISTIC = cython.declare(cython.int, 4)
_FINDERS = ("", "presolve", "root LP", "branching")


class Reporter:
    """A new best point is put down to whatever has run since this last looked."""

    journal: Any  # a ``Journal``, for the main search; else None
    top: Incumbent  # that of the user's model
    best: float  # the last that has been noted, with its finder
    best_finder: int
    best_heuristic: Address
    heuristic: Address  # the one that is running, if ``is_in_heuristic``
    is_in_heuristic: bool
    bound: float
    entered_bound: float
    next_entry: float  # the work from which a new bound gets an entry
    entries: Doubles
    heuristics: Address  # one for each entry
    n_entries: int

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.top = self.shared.incumbent.top()
        self.best, self.bound, self.entered_bound = self.top.objective, -INFINITY, -INFINITY
        self.journal, self.arena = self.shared.role.journal, Arena()
        if self.journal is not None:
            self.entries = self.arena.doubles(N_FIELDS * BUFFERED)
            self.heuristics = cython.cast(cython.pp_void, self.arena.words(BUFFERED))

    def progress(self, held_bound: float) -> int:
        """``held_bound`` is that of the node that the worker holds."""
        if self.journal is None:
            return 0
        self.note_bound(held_bound)
        if self.shared.monitor.log_is_due():
            with cython.gil:
                self.show("")
        return self._call_back() if self.shared.monitor.has_callback else 0

    def note_bound(self, held_bound: float) -> int:
        self.bound = self.shared.bound(held_bound)
        self._note_point()
        if self.bound > self.entered_bound and self.shared.monitor.work >= self.next_entry:
            self.next_entry = BOUND_GROWTH * self.shared.monitor.work
            self._enter(NOTHING)
        return 0

    def _note_point(self) -> int:
        if self.top.objective < self.best:
            self.best, self.best_finder = self.top.objective, self._finder()
            self.best_heuristic = self.heuristic
            self._enter(self.best_finder)
        return 0

    def before_heuristic(self, heuristic: Plugin) -> int:
        self._note_point()
        self.heuristic, self.is_in_heuristic = cython.cast(Address, heuristic), True
        return 0

    def after_heuristic(self) -> int:
        self._note_point()
        self.is_in_heuristic = False
        return 0

    def root_is_solved(self, held_bound: float) -> int:
        self.note_bound(held_bound)
        if self.journal is not None and self.shared.monitor.logging:
            with cython.gil:
                self.show("root LP")
        return 0

    def cuts_are_done(self, lp: Relaxation, n_rounds: int) -> int:
        if self.journal is not None and self.shared.monitor.logging and n_rounds > 0:
            with cython.gil:
                rows = counted(lp.rows.n_rows - lp.rows.n_own, "row")
                self.show(f"{counted(n_rounds, 'round')} of cuts left {rows}")
        return 0

    def note_own_point(self) -> None:
        self._note_point()

    def note_point_from(self, finder: str) -> None:
        """Call this after offering a point from outside, and ``note_own_point`` before."""
        if self.top.objective < self.best:
            self.best = self.top.objective
            if self.journal is not None:
                self.flush()
                self.journal.add(*self._state(), finder)

    def finder_of_best(self) -> str:
        self._note_point()
        return _name(self.best_finder, self.best_heuristic)

    def present_finder(self) -> str:
        return _name(self._finder(), self.heuristic)

    def close(self) -> None:
        """Call this after the search, and after all threads have handed in the last points."""
        if self.journal is not None:
            self.flush()
            self.journal.n_open = self._n_open()

    def show(self, note: str) -> None:
        """Write a line of the log."""
        self.flush()
        self.journal.show(*self._state(), note)

    def flush(self) -> None:
        count, self.n_entries = self.n_entries, 0
        for k in range(count):
            entry = self.entries + N_FIELDS * k
            finder = _name(cython.cast(cython.int, entry[5]), self.heuristics[k])
            self.journal.add(entry[0], int(entry[1]), int(entry[2]), entry[3], entry[4], finder)

    def _state(self) -> tuple[Any, ...]:
        seconds = self.shared.monitor.elapsed()
        return seconds, self.shared.n_nodes, self._n_open(), self.best, self.bound

    def _n_open(self) -> int:
        return self.shared.queue.count + self.shared.n_away

    def _finder(self) -> int:
        if self.is_in_heuristic:
            return HEURISTIC
        if self.shared.problem.n_cols == 0:
            return PRESOLVE
        return BRANCHING if self.shared.n_created > 0 else ROOT_LP

    def _enter(self, finder: int) -> int:
        self.entered_bound = self.bound
        if self.journal is None:
            return 0
        entry = self.entries + N_FIELDS * self.n_entries
        entry[0] = perf_counter() - self.shared.monitor.started
        entry[1], entry[2] = self.shared.n_nodes, self._n_open()
        entry[3], entry[4], entry[5] = self.best, self.bound, finder
        self.heuristics[self.n_entries] = self.heuristic
        self.n_entries += 1
        if self.n_entries == BUFFERED or (finder != NOTHING and self.shared.monitor.logging):
            with cython.gil:
                self.flush()
        return 0

    def _call_back(self) -> int:
        is_new, self.shared.incumbent.is_new = one_if(self.shared.incumbent.is_new), False
        if is_new and not self.shared.monitor.stop_requested:
            with cython.gil:
                x = self.journal.units.users_point(self.top.own_point())
                bound = self.journal.units.users_objective(self.bound)
                if self.shared.monitor.callback(x, 2, self.shared.n_nodes, bound):
                    self.shared.monitor.stop_requested = True
        return 0


def _name(finder: int, heuristic: Address) -> str:
    return cython.cast(Plugin, heuristic).name if finder == HEURISTIC else _FINDERS[finder]
