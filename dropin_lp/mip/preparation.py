"""From a problem to what is searched in its place, with the knowledge that presolve has gained."""

from __future__ import annotations

from collections.abc import Callable

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RUNNING, status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status
from dropin_lp.mip.common.integrality import mark_implied_integers
from dropin_lp.mip.handlers.handler import ConstraintHandler
from dropin_lp.mip.parameters.parameters import Parameters
from dropin_lp.mip.points.incumbent import Incumbent
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.points.presolved_incumbent import presolved
from dropin_lp.mip.presolving.cancellation import Cancellation
from dropin_lp.mip.presolving.clique_merging import CliqueMerger
from dropin_lp.mip.presolving.domination import Domination
from dropin_lp.mip.presolving.equations import on_lattice
from dropin_lp.mip.presolving.extension import Extension
from dropin_lp.mip.presolving.probing import Prober, presolve_work
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.presolve.presolver import Presolver

PROBING_GAIN = 0.005  # share of the columns that probing must remove, for another presolve
CANCELLED_ENTRIES = 10  # count for as much as one such column
SMALL_PROBLEM = 3.3e5  # work; presolve has counted less for one of some dozen entries
SLOW_SET_UP = 20_000  # rows and columns

Handlers = tuple[ConstraintHandler, ...]
Check = Callable[[str, Problem], None]
Prepared = tuple[Incumbent, Knowledge] | Status  # or why there is nothing to search


class Preparation:
    def __init__(
        self,
        settings: Settings,
        monitor: Monitor,
        parameters: Parameters,
        check: Check = lambda *_: None,
    ) -> None:
        """``check`` is shown the problem after each step."""
        self.settings, self.monitor, self.parameters, self.check = (
            settings,
            monitor,
            parameters,
            check,
        )

    def of_model(self, parent: ModelIncumbent, problem: Problem) -> Prepared:
        handlers = parent.handlers.plugins
        if handlers:
            problem, handlers = _linearised(problem, handlers)
            parent.hold(problem)
        prepared = self._reduce(parent, problem, handlers, 0.0)
        if not isinstance(prepared, Status) and not prepared[0].has_side_conditions():
            if (reformulated := on_lattice(prepared[0].problem, self.monitor)) is not None:
                return self._reduce(prepared[0], reformulated, (), 0.0)
        return prepared

    def of_restriction(
        self, parent: Incumbent, problem: Problem, more_work: float = 0.0
    ) -> Prepared:
        """``problem`` is the parent's with narrower bounds. Probing gets ``more_work``."""
        return self._reduce(parent, problem, parent.handlers.plugins, more_work)

    def _reduce(
        self, parent: Incumbent, problem: Problem, handlers: Handlers, more_work: float
    ) -> Prepared:
        """Presolve and probe in turn."""
        effort = 1.0 if more_work else self.parameters.presolve.probing_effort
        for _ in range(self.parameters.presolve.rounds):
            presolver = Presolver(problem, self.settings, self.monitor)
            self.monitor.work += presolve_work(problem)
            if (code := presolver.run()) != RUNNING:
                return status_of(code)
            mark_implied_integers(presolver.reduced, self.settings.options.primal_tolerance)
            self.check("presolve", presolver.reduced)
            if (stopped := stopped_before(presolver.reduced, self.monitor)) is not None:
                return stopped
            prober = Prober(presolver.reduced, self.monitor, self.parameters)
            if (code := prober.run(effort, more_work)) != RUNNING:
                return status_of(code)
            problem, effort, more_work = prober.result(), effort / 2, 0.0
            self.check("probing", problem)
            n_removable = prober.n_removable
            if self.parameters.presolve.reformulates and self.monitor.work > SMALL_PROBLEM:
                n_removable += _reformulate(problem, self.monitor, self.check)
            parent = presolved(parent, problem, presolver, handlers)
            handlers = parent.handlers.plugins
            if n_removable <= PROBING_GAIN * problem.n_cols:
                break
        if (stopped := stopped_before(problem, self.monitor)) is not None:
            return stopped
        knowledge = Knowledge(problem)
        prober.tell(knowledge)
        return parent, knowledge


def stopped_before(problem: Problem, monitor: Monitor) -> Status | None:
    """Look at the clock before a step that takes long to set up on so large a problem."""
    is_large = problem.n_rows + problem.n_cols > SLOW_SET_UP
    return status_of(code) if is_large and (code := monitor.check()) != RUNNING else None


def _reformulate(problem: Problem, monitor: Monitor, check: Check) -> int:
    """Change the problem in place; return how many columns the next presolve may hope to remove."""
    n_dominated = n_cancelled = 0
    if monitor.may_go_on() and CliqueMerger(problem).run():
        check("clique merging", problem)
    if monitor.may_go_on() and (n_dominated := Domination(problem).run()):
        check("domination", problem)
    if monitor.may_go_on() and (n_cancelled := Cancellation(problem).run()):
        check("cancellation", problem)
    return n_dominated + n_cancelled // CANCELLED_ENTRIES


def _linearised(problem: Problem, handlers: Handlers) -> tuple[Problem, Handlers]:
    """Return the problem with the rows that its handlers would rather be, and the handlers left."""
    extension = Extension(problem)
    left = tuple(rest for handler in handlers if (rest := handler.linearised(extension)))
    problem = extension.problem()
    for handler in left:
        handler.lock(problem)
    return problem, left
