"""What all parts of one search share: the incumbent, knowledge, open nodes and counts."""

from __future__ import annotations

from typing import Any

import cython

from dropin_lp.mip.tree.role import Role

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Address, Ints, one_if
    from dropin_lp.mip.points.cutoff import Cutoff
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.mip.relaxation.basis_store import BasisStore
    from dropin_lp.mip.relaxation.pool import CutPool
    from dropin_lp.mip.tree.paths import Paths
    from dropin_lp.mip.tree.queue import NodeQueue
    from dropin_lp.mip.tree.reduced_costs import LurkingBounds, ReducedCosts


NODE_WORK = cython.declare(cython.double, 3000.0)


class Shared:
    role: Any  # a ``Role``
    parameters: Any  # its ``Parameters``
    knowledge: Knowledge
    search: Address  # that owns this
    problem: Problem
    rows: SparseMatrix  # the problem's matrix by rows
    locks: Ints  # entry 2 * col + up: the number of rows that a move that way can violate
    deferred: NodeQueue  # with lazy rows: nodes whose point waits for the separator's verdict
    fixed_share: float  # of the integers, by the global bounds
    first_work: float  # the monitor's, before this search
    heuristic_work: float
    closed_share: float  # of the tree, by the weights of the nodes
    n_nodes: int
    n_created: int
    outer_bound: float  # the least bound of what an earlier search has left out of this problem
    known_bound: float  # what it had proven for the entire problem
    is_doubtful: bool  # some node was closed without a verdict
    team: Any  # the other threads of a parallel search, or None
    next_exchange: float  # with them, by the monitor's work
    n_threads: int  # that share this root or tree; 1 for a helper at the root, which is on its own
    n_away: int  # nodes that the other threads have
    away_bound: float  # the least bound of those

    def __init__(
        self, incumbent: Incumbent, knowledge: Knowledge, monitor: Monitor, role: Role
    ) -> None:
        self.arena, self.incumbent, self.knowledge = Arena(), incumbent, knowledge
        self.monitor = monitor
        self.role, self.parameters = role, role.parameters
        self.problem, self.integers = self.incumbent.problem, self.incumbent.integers
        self.rows, self.cutoff = self.knowledge.rows, Cutoff(incumbent)
        self._count_locks()
        self.queue, self.paths = NodeQueue(self.parameters.search.estimate_weight), Paths()
        if self.incumbent.lazy_rows is not None:
            self.deferred = NodeQueue(0.0)
        self.bases = BasisStore(self.problem.n_cols, self.problem.n_rows)
        self.cuts, self.root_costs = CutPool(self.problem.n_cols), ReducedCosts(self.integers)
        self.lurking, self.first_work = LurkingBounds(self.problem.n_cols), self.monitor.work
        self.outer_bound, self.known_bound = INFINITY, -INFINITY
        self.next_exchange, self.away_bound, self.n_threads = INFINITY, INFINITY, 1

    def tree_bound(self, held: float) -> float:
        """Return a value that no point is below, given the bound of the worker's node."""
        open_bound = min(held, self.queue.best_bound(), self.away_bound)
        return min(open_bound, self.cutoff.closed_bound, self.incumbent.objective)

    def bound(self, held: float) -> float:
        """The same, with what earlier searches have proven and left out."""
        return max(self.known_bound, min(self.outer_bound, self.tree_bound(held)))

    def work(self) -> float:
        return self.monitor.work - self.first_work

    def own_work(self) -> float:
        """Return that of this search without its heuristics."""
        return self.work() - self.heuristic_work

    def next_number(self) -> int:
        """Return that of a new node. The root's is 0."""
        self.n_created += 1
        return self.n_created

    def exchange(self, in_tree: bool) -> int:
        """Do so with the other threads, if due. The incumbent, knowledge and queue may change."""
        if self.monitor.work >= self.next_exchange and not self.monitor.stop_requested:
            with cython.gil:
                self.team.exchange(in_tree)
        return 0

    def solve_sub_mip(self, problem: Problem, work: float) -> bool:
        """Search a restriction of the problem; return whether so much work was enough."""
        return bool(self.role.solve_sub_mip(cython.cast(object, self.search), problem, work))

    def count_node(self) -> None:
        self.n_nodes += 1
        self.monitor.work = self.monitor.work + NODE_WORK + 20.0 * self.integers.count

    def publish(self, domain: Domain) -> None:
        """Make these bounds the global ones."""
        self.knowledge.take_bounds(domain.low, -1)
        self.fixed_share = self.integers.fixed_share(domain.lower, domain.upper)
        if self.incumbent.handlers.count > 0:  # presolve has kept their fixed columns, and will
            kept = self.integers.fixed_share(self.problem.col_lower, self.problem.col_upper)
            self.fixed_share -= kept

    def narrowed_problem(self) -> Problem:
        """Return the problem with the global bounds of its integers."""
        problem = Problem()
        self.write_narrowed(problem)
        return problem

    def write_narrowed(self, problem: Problem) -> int:
        problem.copy_from(self.problem)
        for k in range(self.integers.count):
            col = self.integers.col[k]
            problem.col_lower[col] = self.knowledge.bounds.lower[col]
            problem.col_upper[col] = self.knowledge.bounds.upper[col]
        return 0

    def take_bounds(self, domain: Domain) -> None:
        """Narrow the integers to this domain, outside which no point needs to be sought."""
        self.knowledge.take_bounds(domain.low, INTEGER)
        self.knowledge.is_exhausted = self.knowledge.is_exhausted or domain.is_empty

    def _count_locks(self) -> int:
        start, index = self.problem.columns.start, self.problem.columns.index
        lower, upper = self.problem.row_lower, self.problem.row_upper
        self.locks = self.arena.ints(2 * self.problem.n_cols)
        for j in range(self.problem.n_cols):
            for k in range(start[j], start[j + 1]):
                is_positive = one_if(self.problem.columns.value[k] > 0.0)
                self.locks[2 * j + is_positive] += one_if(upper[index[k]] < INFINITY)
                self.locks[2 * j + 1 - is_positive] += one_if(lower[index[k]] > -INFINITY)
        return 0
