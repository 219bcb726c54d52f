"""What the presolve rules that only a MILP has share: the workspace, and a budget of work."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.parameters.presolve import PresolveParameters
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.presolve.workspace import Workspace


ENTRY_WORK = cython.declare(cython.double, 4.0)  # of the work clock, for an entry visited


class Rule:
    """A rule changes the workspace. ``knowledge`` is of the presolver's last ``reduced``.

    No rule may make a point feasible that was not, so all that has been deduced stays true.
    """

    name = ""
    parameters: PresolveParameters
    work: Workspace
    spent: float  # work
    allowed: float
    most_allowed: float
    n_tries: int

    def __init__(self, presolver: Presolver, knowledge: Knowledge, parameters: Any) -> None:
        self.arena, self.presolver, self.knowledge = Arena(), presolver, knowledge
        self.work, self.parameters = self.presolver.work, parameters.presolve
        self.table = self.knowledge.cliques

    def run(self) -> None:
        with cython.nogil:
            self.apply()
        self.work.monitor.work += self.spent

    def apply(self) -> int:
        return 0

    def allow(self, passes: float) -> None:
        """Begin a budget of so many passes over the matrix."""
        budget = ENTRY_WORK * passes * self.knowledge.rows.n_entries()
        self.allowed, self.n_tries = min(budget, 0.3 * self.parameters.most_work), 0
        self.most_allowed = min(self.parameters.most_growth * budget, self.parameters.most_work)

    def tries(self, n_entries: int) -> int:
        """Count an attempt that visits about so many entries; return 1 if it may be made."""
        self.n_tries += 1
        self.visit(n_entries)
        return one_if(self.spent < self.allowed and self.work.goes_on(n_entries))

    def visit(self, n_entries: int) -> None:
        self.spent += ENTRY_WORK * n_entries

    def succeed(self) -> None:
        reward = self.parameters.success_tries * self.spent / self.n_tries
        self.allowed = min(self.allowed + reward, self.most_allowed)
