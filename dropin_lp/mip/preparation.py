"""From a problem to what is searched in its place, with the knowledge that presolve has gained."""

from __future__ import annotations

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status
from dropin_lp.mip.handlers.handler import ConstraintHandler
from dropin_lp.mip.parameters.parameters import Parameters
from dropin_lp.mip.points.incumbent import Incumbent
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.points.presolved_incumbent import presolved
from dropin_lp.mip.presolving.equations import on_lattice
from dropin_lp.mip.presolving.extension import Extension
from dropin_lp.mip.presolving.rounds import Check, Rounds
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.presolve.presolver import Presolver

Handlers = tuple[ConstraintHandler, ...]
Prepared = tuple[Incumbent, Knowledge] | Status  # or why there is nothing to search


class Preparation:
    def __init__(
        self,
        settings: Settings,
        monitor: Monitor,
        parameters: Parameters,
        check: Check | None = None,
    ) -> None:
        """``check`` is shown the problem after each step."""
        self.settings, self.monitor = settings, monitor
        self.parameters, self.check = parameters, check

    def of_model(self, parent: ModelIncumbent, problem: Problem) -> Prepared:
        handlers = parent.handlers.plugins
        if handlers:
            problem, handlers = _linearised(problem, handlers)
            parent.hold(problem)
        prepared = self._reduce(parent, problem, handlers, 0.0)
        if isinstance(prepared, Status) or not self.parameters.presolve.uses_lattices:
            return prepared
        if not prepared[0].has_side_conditions():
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
        presolver = Presolver(problem, self.settings, self.monitor)
        rounds = Rounds(presolver, self.settings, self.monitor, self.parameters, self.check)
        if isinstance(knowledge := rounds.run(problem, more_work), Status):
            return knowledge
        return presolved(parent, knowledge.problem, presolver, handlers), knowledge


def _linearised(problem: Problem, handlers: Handlers) -> tuple[Problem, Handlers]:
    """Return the problem with the rows that its handlers would rather be, and the handlers left."""
    extension = Extension(problem)
    left = tuple(rest for handler in handlers if (rest := handler.linearised(extension)))
    problem = extension.problem()
    for handler in left:
        handler.lock(problem)
    return problem, left
