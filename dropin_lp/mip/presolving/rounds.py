"""A MILP's presolve: its own rules in turns with those of an LP, all on one workspace."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RUNNING, status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status
from dropin_lp.mip.common.integrality import mark_implied_integers
from dropin_lp.mip.parameters.parameters import Parameters
from dropin_lp.mip.presolving.cancellation import Cancellation
from dropin_lp.mip.presolving.cliques import CliqueRules
from dropin_lp.mip.presolving.domination import Domination
from dropin_lp.mip.presolving.implications import Implications
from dropin_lp.mip.presolving.probing import Prober
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.presolve.presolver import Presolver

RULES = CliqueRules, Domination, Cancellation  # the first reads what probing has told
SLOW_SET_UP = 20_000  # rows and columns

Check = Callable[[str, Problem], None]


class Rounds:
    """``check`` is shown the problem after each step."""

    def __init__(
        self,
        presolver: Presolver,
        settings: Settings,
        monitor: Monitor,
        parameters: Parameters,
        check: Check | None,
    ) -> None:
        self.presolver, self.settings, self.monitor = presolver, settings, monitor
        self.parameters, self.check = parameters, check

    def run(self, problem: Problem, more_work: float) -> Knowledge | Status:
        """Return the knowledge of the reduced problem. Probing gets ``more_work``."""
        own = self.parameters.presolve
        self.monitor.work += presolve_work(problem)
        if (code := self.presolver.open(own.substitutes_integers)) != RUNNING:
            return status_of(code)
        implications, knowledge = Implications(self.presolver), self._resume(inf)
        for number in range(own.rounds):
            if isinstance(knowledge, Status):
                break
            effort = (1.0 if more_work else own.probing_effort) / 2**number
            self._round(knowledge, implications, effort, more_work * (number == 0))
            if not self.presolver.has_changes():
                break
            paying = (1.0 - own.least_gain) * knowledge.problem.n_cols
            self.monitor.work += 0.5 * _pass_work(knowledge.problem)
            knowledge = self._resume(paying)
            if self.presolver.reduced.n_cols >= paying:
                break
        code = self.presolver.close()
        if isinstance(knowledge, Status) or code != RUNNING:
            return knowledge if isinstance(knowledge, Status) else status_of(code)
        implications.tell(knowledge, self.parameters)
        if self.check:
            self.check("presolve", knowledge.problem)
        return knowledge

    def _resume(self, paying: float) -> Knowledge | Status:
        if (code := self.presolver.resume(paying)) != RUNNING:
            return status_of(code)
        self._audit("presolve")
        problem, tolerance = self.presolver.publish(), self.settings.options.primal_tolerance
        if self.parameters.presolve.marks_implied_integers:
            mark_implied_integers(problem, tolerance)
        return stopped_before(problem, self.monitor) or Knowledge(problem)

    def _round(
        self, knowledge: Knowledge, implications: Implications, effort: float, more_work: float
    ) -> None:
        if self.monitor.work >= self.parameters.start.probing and self.presolver.has_binaries():
            prober = Prober(self.presolver, knowledge, self.parameters)
            prober.probe(implications, effort, more_work)
            self._audit(prober.name)
        if self.monitor.work >= self.parameters.start.presolve_rules:
            implications.tell(knowledge, self.parameters)
            for kind in RULES:
                kind(self.presolver, knowledge, self.parameters).run()
                self._audit(kind.name)

    def _audit(self, step: str) -> None:
        if self.check:
            self.check(step, self.presolver.snapshot())


def presolve_work(problem: Problem) -> float:
    """Estimate the work of presolving a problem, and of setting up its search."""
    return 3e5 + _pass_work(problem)


def _pass_work(problem: Problem) -> float:
    return 120.0 * (problem.n_entries + 3.0 * (problem.n_rows + problem.n_cols))


def stopped_before(problem: Problem, monitor: Monitor) -> Status | None:
    """Look at the clock before a step that takes long to set up on so large a problem."""
    is_large = problem.n_rows + problem.n_cols > SLOW_SET_UP
    return status_of(code) if is_large and (code := monitor.check()) != RUNNING else None
