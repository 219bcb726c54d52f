"""Branch and bound on one problem: the root, and then one node after another.

The method is from Ailsa Land and Alison Doig, *An automatic method of solving discrete programming
problems*.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.mip.search import plugins
from dropin_lp.mip.search.inheritance import inherit
from dropin_lp.mip.tree.role import Role

if not cython.compiled:
    from dropin_lp.core.codes import (
        INFEASIBLE,
        NODE_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RESTART,
        RUNNING,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.tolerances import SUM_NOISE
    from dropin_lp.linalg.buffers import double_array
    from dropin_lp.linalg.native import INFINITY, Address, fabs
    from dropin_lp.mip.common.integrality import has_indivisible_row
    from dropin_lp.mip.heuristics.heuristic import BEFORE_LP
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.mip.search.node_loop import NodeLoop
    from dropin_lp.mip.search.restarts import Restarts
    from dropin_lp.mip.search.root import Root
    from dropin_lp.mip.tree.shared import Shared
    from dropin_lp.mip.tree.worker import Worker
    from dropin_lp.verify.certificates import has_crossed_bounds


FIRST_NODES = cython.declare(cython.int, 50)  # before a search stops at its cutoff


class Search:
    """Searches the incumbent's problem on one thread, perhaps as the leader of others."""

    shared: Shared
    loop: NodeLoop
    restarts: Restarts
    stops_at_cutoff: bool
    node_limit: int  # threads share it out
    work_limit: float

    def __init__(
        self, incumbent: Incumbent, knowledge: Knowledge, monitor: Monitor, role: Role
    ) -> None:
        self.shared = Shared(incumbent, knowledge, monitor, role)
        self.shared.search = cython.cast(Address, self)
        heuristics = plugins.HEURISTICS if self.shared.problem.n_cols > 0 else ()
        self.loop = NodeLoop(
            Worker(self.shared, plugins.PROPAGATORS), heuristics, plugins.SEPARATORS
        )
        self.restarts = Restarts(self.shared)
        self.root = Root(self.loop, self.restarts)
        self.node_limit, self.work_limit = role.node_limit, role.work_limit
        self.stops_at_cutoff = role.stops_at_cutoff

    def follow(self, earlier: Search) -> None:
        """Go on from the search that asked for a restart."""
        old = cython.declare(Search, earlier)
        self.shared.outer_bound, self.shared.known_bound = old.closed_bound(), old.bound()
        self.shared.n_nodes = old.shared.n_nodes - 1  # the root is the same
        self.restarts.lp_work = old.restarts.lp_work
        inherit(self.loop, old.loop)

    def assist(self, parent: Search, work: float) -> bool:
        """Become a sub-MIP of another search; return false if its first LP would take more work."""
        old = cython.declare(Search, parent)
        share = min(self.loop.worker.lp.work_of_pass() / old.loop.worker.lp.work_of_pass(), 1.0)
        if old.restarts.lp_work * share * share > work:
            return False
        inherit(self.loop, old.loop)
        overrun = self.shared.parameters.heuristics.sub_mip_overrun
        self.loop.worker.lp.limit_pivots(old.loop.worker.lp.pivots_for(overrun * work))
        return True

    def give_up_cuts_on(self, cols: set[int]) -> None:
        """Let no later search inherit a cut with one of these columns. This one cannot go on."""
        start, index = self.shared.cuts.rows.start, self.shared.cuts.rows.index
        for cut in range(self.shared.cuts.rows.n_vectors):
            for k in range(start[cut], start[cut + 1]):
                if index[k] in cols:
                    self.shared.cuts.rhs[cut] = INFINITY

    def repays_restart(self, n_fixed: int) -> bool:
        """Return whether to solve the root's LP again, for the loss of so many columns."""
        return self.restarts.repays_new_lp(n_fixed)

    def watch(self, x: NDArray[np.float64]) -> None:
        """Raise ``AssertionError`` at the first step that loses this optimum of the problem."""
        self.loop.worker.watch(x)

    def start_root(self, solve: Callable[[Any], object]) -> None:
        """Let another method take the root's simplex to its optimum."""
        if not has_crossed_bounds(self.shared.problem):
            self.loop.heuristics.at_root(BEFORE_LP)
            self.loop.reporter.progress(-INFINITY)
            if self._is_settled():
                return
            monitor, before = self.shared.monitor, self.shared.monitor.iterations
            has_callback, monitor.has_callback = monitor.has_callback, False  # it is for points
            try:
                self.root.worker.lp.start_by(solve)
            finally:
                monitor.has_callback = has_callback
            monitor.work += (monitor.iterations - before) * self.root.worker.lp.work_of_pivot()

    def run(self) -> int:
        """Return the status; or RESTART, when the narrowed problem is worth presolving again."""
        problem, tolerance = self.shared.problem, self.shared.incumbent.settings.primal_tolerance
        if has_crossed_bounds(problem) or has_indivisible_row(problem, self.shared.rows, tolerance):
            return self._verdict()
        with cython.nogil:
            status = self._solve_root()
            if status == RUNNING:
                status = self._search_tree()
                if status == NODE_LIMIT and self._recalls_helpers():
                    status = self._search_tree()
                self._dismiss_helpers(status)
            self.loop.reporter.progress(self._held_bound())
        return status

    def search_tree(self) -> int:
        """For a helper, which has no root, and gets its nodes from the other threads."""
        with cython.nogil:
            status = self._search_tree()
        return status

    def bound(self) -> float:
        return self.shared.bound(self._held_bound())

    def closed_bound(self) -> float:
        """Return the least bound of all that has been left unsearched."""
        return min(self.shared.outer_bound, self.shared.cutoff.closed_bound)

    def farkas(self) -> NDArray[np.float64] | None:
        """Return the proof, if the root's relaxation was infeasible as it came."""
        if not self.root.solver.has_farkas:
            return None
        return double_array(self.root.worker.lp.farkas, self.shared.problem.n_rows)

    def ray(self) -> NDArray[np.float64]:
        return double_array(self.loop.worker.lp.ray, self.shared.problem.n_cols)

    def _solve_root(self) -> int:
        self.loop.plunge.take_root()
        self.loop.reporter.progress(-INFINITY)
        status = self._admit_node()
        if status == RUNNING and self._is_settled():
            self.loop.plunge.close(
                INFINITY if self.shared.knowledge.is_exhausted else self._box_bound()
            )
        elif status == RUNNING:
            status = self.root.run()
        return self._dismiss_helpers(status)

    def _is_settled(self) -> bool:
        """Return whether no LP is needed, as when any point will do and one is known."""
        cutoff = self.shared.cutoff.value()
        return cutoff < INFINITY and (
            self.shared.knowledge.is_exhausted or self._box_bound() >= cutoff
        )

    def _box_bound(self) -> float:
        cost, total, size = self.shared.problem.cost, self.shared.problem.offset, 0.0
        for j in range(self.shared.problem.n_cols):
            if cost[j] != 0.0:
                bounds = (
                    self.shared.problem.col_lower
                    if cost[j] > 0.0
                    else self.shared.problem.col_upper
                )
                total, size = total + cost[j] * bounds[j], size + fabs(cost[j] * bounds[j])
        return total - SUM_NOISE * size

    def _search_tree(self) -> int:
        status = cython.cast(cython.int, RUNNING)
        while status == RUNNING:
            self.shared.exchange(True)
            self.loop.reporter.progress(self._held_bound())
            status = self._process() if self.loop.plunge.take_node() else self._wait()
        return status

    def _process(self) -> int:
        is_late = self.loop.solver.symmetry.seek()  # the first decisions have been made without it
        if self.loop.solver.symmetry.fixes_leaders() or (is_late and self.restarts.is_allowed):
            return RESTART
        if self.restarts.splits() or self.restarts.is_due_in_tree(self._held_bound()):
            return RESTART
        status = self._admit_node()
        return self.loop.process() if status == RUNNING else status

    def _wait(self) -> int:
        """Without a node, return the verdict; or RUNNING, if another thread may yet send one."""
        if self.shared.team is not None:
            with cython.gil:
                if self.shared.team.idle():
                    return self.shared.monitor.poll()
        return self._verdict()

    def _recalls_helpers(self) -> int:
        """Return 1 if other threads have given back their nodes, and their share of the limit."""
        if self.shared.team is None:
            return 0
        with cython.gil:
            return 1 if self.shared.team.recall() else 0

    def _dismiss_helpers(self, status: int) -> int:
        if self.shared.team is not None:
            with cython.gil:
                self.shared.team.dismiss(status)
        return status

    def _admit_node(self) -> int:
        """Count a node and return RUNNING, or else the limit that has been reached."""
        status = self.shared.monitor.poll()
        if status != RUNNING:
            return status
        if self.shared.n_nodes >= self.node_limit or self.shared.monitor.work >= self.work_limit:
            return NODE_LIMIT
        if self.stops_at_cutoff and self.shared.n_nodes >= FIRST_NODES:
            if self.shared.incumbent.threshold < INFINITY:
                return NODE_LIMIT
        self.shared.count_node()
        return RUNNING

    def _held_bound(self) -> float:
        return self.loop.plunge.held_bound()

    def _verdict(self) -> int:
        if self.shared.is_doubtful and self.shared.cutoff.closed_bound < self.shared.cutoff.value():
            return NUMERICAL_ERROR
        return OPTIMAL if self.shared.incumbent.objective < INFINITY else INFEASIBLE
