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

from dropin_lp.core.settings import NO_LIMIT
from dropin_lp.mip import plugins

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
    from dropin_lp.linalg.buffers import double_array
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.cuts.loop import CutLoop
    from dropin_lp.mip.cuts.root_rounds import RootRounds
    from dropin_lp.mip.cuts.tree_rounds import TreeRounds
    from dropin_lp.mip.heuristics.heuristic import BEFORE_LP
    from dropin_lp.mip.integrality import has_indivisible_row
    from dropin_lp.mip.propagation.probing import Prober
    from dropin_lp.mip.search.incumbent import Incumbent
    from dropin_lp.mip.search.node_loop import NodeLoop
    from dropin_lp.mip.search.root import Root
    from dropin_lp.mip.search.shared import Shared
    from dropin_lp.mip.search.worker import Worker
    from dropin_lp.verify.certificates import has_crossed_bounds

RESTART_SHARE = cython.declare(cython.double, 0.4)  # of the integers fixed, once there is a tree
RESTART_GAP = cython.declare(cython.double, 0.6)  # share of the gap that the tree has closed
SPLIT_NODES = cython.declare(cython.int, 20)
FIRST_NODES = cython.declare(cython.int, 50)  # before a search stops at its cutoff
SUB_MIP_LEEWAY = cython.declare(cython.double, 4.0)
HARD_WORK = cython.declare(cython.double, 8e8)  # of a solve whose problem deserves more effort
HARD_NODES = cython.declare(cython.int, 500)  # to learn from, if the root was already thorough
HARD_SHARE = cython.declare(cython.double, 0.2)  # of its tree, that it has not closed by then
HARD_ROOTS = cython.declare(cython.double, 3.0)  # the search's own work, in that of its root


class Search:
    """Searches the incumbent's problem on one thread, perhaps as the leader of a crew."""

    shared: Shared
    loop: NodeLoop
    root_work: float
    is_hard: bool  # the search asks for a restart with more effort
    may_give_up: bool
    stops_at_cutoff: bool  # having one is a NODE_LIMIT, unless the tree is soon done
    split: Any  # it is called with the search, when the monitor's work has reached the next
    split_at: float
    node_limit: int
    work_limit: float  # of the monitor's; reaching it is a NODE_LIMIT too

    def __init__(
        self,
        incumbent: Incumbent,
        monitor: Monitor,
        solve_sub_mip: Callable[[Any, float], object] | None,
    ) -> None:
        self.shared = Shared(incumbent, monitor, solve_sub_mip)
        heuristics = plugins.HEURISTICS if self.shared.problem.n_cols > 0 else ()
        self.loop = NodeLoop(Worker(self.shared, plugins.PROPAGATORS), heuristics)
        self.root = Root(self.loop)
        self.node_limit, self.work_limit, self.split_at = NO_LIMIT, INFINITY, INFINITY

    def use_cuts(self, prober: Prober | None, root_rounds: int, in_tree: bool) -> None:
        """Separate at the root, and perhaps in the tree, with what probing has found."""
        if self.shared.integers.count == 0:
            return
        if prober is not None:
            self.shared.implications, self.root.may_probe = (
                prober.implications,
                not prober.is_complete,
            )
        self.root.cut_rounds = root_rounds
        self.loop.cuts = CutLoop(self.loop.worker, plugins.SEPARATORS)
        self.loop.tree_rounds = TreeRounds(self.loop.cuts) if in_tree else None
        self.root.rounds = RootRounds(self.loop.cuts)

    def follow(self, earlier: Search) -> None:
        """Go on from the search that asked for a restart."""
        old = cython.declare(Search, earlier)
        self.shared.outer_bound, self.shared.known_bound = old.closed_bound(), old.bound()
        self.shared.n_nodes = old.shared.n_nodes - 1  # the root is the same
        self.learn_from(old)

    def learn_from(self, other: Search) -> None:
        """Take the cuts and pseudocosts of a search of which this one is a restriction."""
        old = cython.declare(Search, other)
        if self.loop.cuts is not None and old.loop.cuts is not None:
            self.loop.cuts.inherit(old.loop.cuts)
        pseudocosts = self.root.worker.branching.pseudocosts
        for col in range(self.shared.problem.n_cols):
            source = self.shared.incumbent.column_in(old.shared.incumbent, col)
            pseudocosts.inherit(col, old.root.worker.branching.pseudocosts, source)

    def give_up_cuts_on(self, cols: set[int]) -> None:
        """Let no later search inherit a cut with one of these columns. This one cannot go on."""
        start, index = self.shared.cuts.rows.start, self.shared.cuts.rows.index
        for cut in range(self.shared.cuts.rows.n_vectors):
            for k in range(start[cut], start[cut + 1]):
                if index[k] in cols:
                    self.shared.cuts.rhs[cut] = INFINITY

    def repays_restart(self, n_fixed: int) -> bool:
        """Return whether to solve the root's LP again, for the loss of so many columns."""
        return self.root.repays_new_lp(n_fixed)

    def lp_work_of(self, other: Search) -> float:
        """Estimate the work of the root LP of another search, from this one's and their sizes."""
        size = cython.cast(Search, other).root.worker.lp.work_of_pass()
        share = min(size / self.root.worker.lp.work_of_pass(), 1.0)
        return self.root.lp_work * share * share

    def limit_pivots(self, other: Search, work: float) -> None:
        """Stop even within an LP, after a few times the pivots that take the other so much work."""
        pivots = cython.cast(Search, other).root.worker.lp.pivots_for(SUB_MIP_LEEWAY * work)
        self.root.worker.lp.simplex.dual.stop_at = self.shared.monitor.iterations + pivots

    def watch(self, x: NDArray[np.float64]) -> None:
        """Raise ``AssertionError`` at the first step that loses this optimum of the problem."""
        self.loop.worker.watch(x)

    def start_root(self, solve: Callable[[Any], object]) -> None:
        """Let another method take the root's simplex to its optimum."""
        if not has_crossed_bounds(self.shared.problem):
            self.loop.heuristics.at_root(BEFORE_LP)
            self.loop.reporter.progress(-INFINITY)
            monitor, before = self.shared.monitor, self.shared.monitor.iterations
            has_callback, monitor.has_callback = monitor.has_callback, False  # it is for points
            try:
                solve(self.root.worker.lp.simplex)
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
                if status == NODE_LIMIT and self._recalls_crew():
                    status = self._search_tree()
                self._dismiss_crew(status)
            self.loop.reporter.progress(self._held_bound())
        return status

    def search_tree(self) -> int:
        """For a helper, which has no root, and gets its nodes from the crew."""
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
        status = self.root.run() if status == RUNNING else status
        self.root_work = self.shared.own_work()
        return self._dismiss_crew(status)

    def _search_tree(self) -> int:
        status = cython.cast(cython.int, RUNNING)
        while status == RUNNING:
            self.shared.meet_crew(True)
            self.loop.reporter.progress(self._held_bound())
            status = self._process() if self.loop.plunge.take_node() else self._wait()
        return status

    def _process(self) -> int:
        is_late = self.shared.seek_symmetry()  # the first decisions have been made without it
        if self.root.breaks_symmetry() or (is_late and self.shared.may_restart) or self._splits():
            return RESTART
        status = RESTART if self._is_worth_less_than_a_restart() else self._admit_node()
        return self.loop.process() if status == RUNNING else status

    def _wait(self) -> int:
        """Without a node, return the verdict; or RUNNING, if another thread may yet send one."""
        if self.shared.crew is not None:
            with cython.gil:
                if self.shared.crew.idle():
                    return self.shared.monitor.poll()
        return self._verdict()

    def _recalls_crew(self) -> int:
        """Return 1 if other threads have given back their nodes, and their share of the limit."""
        if self.shared.crew is None:
            return 0
        with cython.gil:
            return 1 if self.shared.crew.recall() else 0

    def _dismiss_crew(self, status: int) -> int:
        if self.shared.crew is not None:
            with cython.gil:
                self.shared.crew.dismiss(status)
        return status

    def _splits(self) -> int:
        """Once the tree is not quickly done, let ``split`` take parts out; return 1 if it has."""
        if self.shared.monitor.work < self.split_at or self.shared.n_created < SPLIT_NODES:
            return 0
        if not self.shared.may_restart or self.shared.is_exhausted:
            return 0
        with cython.gil:
            return 1 if self.split(self) else 0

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

    def _is_worth_less_than_a_restart(self) -> bool:
        """While most of the gap is open: if much has been fixed, or a quick root was not enough."""
        if not self.shared.may_restart or self.shared.is_exhausted:
            return False
        cutoff, root = self.shared.cutoff.value(), self.shared.root_costs.objective
        is_long = self.may_give_up and self._is_long()
        if not is_long and (self.shared.fixed_share < RESTART_SHARE or cutoff == INFINITY):
            return False
        is_open = self.shared.tree_bound(self._held_bound()) - root < RESTART_GAP * (cutoff - root)
        if is_long:
            self.is_hard, self.may_give_up = (
                is_open and self.shared.closed_share < HARD_SHARE,
                False,
            )
            return self.is_hard
        return is_open

    def _is_long(self) -> bool:
        has_learned = self.shared.n_nodes >= HARD_NODES or not self.root.is_deep
        is_late = self.shared.monitor.work > HARD_WORK
        return has_learned and is_late and self.shared.own_work() > HARD_ROOTS * self.root_work

    def _held_bound(self) -> float:
        return self.loop.plunge.held_bound()

    def _verdict(self) -> int:
        if self.shared.is_doubtful and self.shared.cutoff.closed_bound < self.shared.cutoff.value():
            return NUMERICAL_ERROR
        return OPTIMAL if self.shared.incumbent.objective < INFINITY else INFEASIBLE
