"""Solve the independent parts of a problem one by one, and leave only the largest to the tree.

One tree for all would have about the product of their trees' sizes. A part is solved with no gap,
so fixing it loses nothing, and the user's gap is left for the rest.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status
from dropin_lp.mip.common.outcome import Outcome
from dropin_lp.mip.points.incumbent import Incumbent
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.presolving.components import Components
from dropin_lp.mip.presolving.rounds import presolve_work
from dropin_lp.mip.search.search import Search

# It takes a part's incumbent, settings and monitor, and limits of nodes and work.
PartSolver = Callable[[Incumbent, Settings, Monitor, int, float], Outcome]


class Parts:
    """After ``solve``, ``problem`` is that of the search with the solved parts fixed."""

    def __init__(
        self, search: Search, settings: Settings, monitor: Monitor, solver: PartSolver
    ) -> None:
        self.search, self.settings, self.monitor, self.solver = search, settings, monitor, solver
        self.incumbent, self.problem = search.shared.incumbent, search.shared.narrowed_problem()
        self.parameters = search.shared.parameters.search
        self.components = Components(self.problem)
        self.budget = max(
            self.parameters.part_budget * monitor.work, self.parameters.least_part_budget
        )
        self.point = self.incumbent.own_point()  # the best, with what the parts have found
        self.n_solved = self.n_failures = 0
        self.solved_cols: set[int] = set()
        self.is_infeasible = False

    def solve(self) -> bool:
        """Return whether some part has been settled. The best point improves on the way."""
        small, offered_at = self.components.with_integers()[:-1], self.monitor.work
        n_cols = sum(len(self.components.columns(component)) for component in small)
        if not small or not self.search.repays_restart(n_cols):
            return False
        for component in small:
            if self.n_failures == self.parameters.part_failures or not self.monitor.may_go_on():
                break
            self._solve_part(component)
            if self.is_infeasible:
                return True
            if self.monitor.work - offered_at > presolve_work(self.problem):
                self._offer()
                offered_at = self.monitor.work
        self._offer()
        # A part's point need not keep a cut: its implied integers may be fractional.
        self.search.give_up_cuts_on(self.solved_cols)
        return self.n_solved > 0

    def _offer(self) -> None:
        if self.incumbent.objective < inf:
            self.incumbent.offer_array(self.point)

    def _solve_part(self, component: int) -> None:
        """Its work clock starts from zero, so that a small part gets no heavy machinery."""
        monitor, shared = self.monitor.for_part(), self.search.shared
        pivots = max(self.settings.iteration_limit - self.monitor.iterations, 0)
        options = self.settings.options
        exact = Settings(options._replace(mip_rel_gap=0.0, mip_abs_gap=0.0, iteration_limit=pivots))
        part = ModelIncumbent(self.components.extract(component), (), exact, monitor, is_part=True)
        cols = self.components.columns(component)
        if self.incumbent.objective < inf:
            part.offer_array(self.point[cols])
        n_nodes = self.search.node_limit - shared.n_nodes
        outcome = self.solver(part, exact, monitor, n_nodes, self.budget)
        self.monitor.add_part(monitor)
        shared.n_nodes += outcome.nodes
        self.is_infeasible = outcome.status is Status.INFEASIBLE
        if (x := part.best_point()) is not None:
            self.point[cols] = x
        if x is not None and outcome.status is Status.OPTIMAL and not outcome.is_refuted:
            self.components.solved(component, x)
            self.solved_cols.update(cols)
            self.n_solved += 1
        else:
            self.n_failures += 1
