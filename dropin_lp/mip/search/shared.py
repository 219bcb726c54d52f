"""What all parts of one search share: the incumbent, the open nodes, the pools, global bounds."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Ints, one_if
    from dropin_lp.mip.cuts.pool import CutPool
    from dropin_lp.mip.lp.basis_store import BasisStore
    from dropin_lp.mip.propagation.conflict_pool import ConflictPool
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.probing import Prober
    from dropin_lp.mip.propagation.reduced_costs import ReducedCosts
    from dropin_lp.mip.search.cutoff import Cutoff
    from dropin_lp.mip.search.incumbent import Incumbent
    from dropin_lp.mip.search.paths import Paths
    from dropin_lp.mip.search.queue import NodeQueue
    from dropin_lp.mip.symmetry.orbits import Orbits

NODE_WORK = cython.declare(cython.double, 3000.0)
SYMMETRY_WORK = cython.declare(cython.double, 6e7)  # a shorter solve would not repay the search


class Shared:
    """``solve_sub_mip(problem, work)`` is None in a search without costly heuristics."""

    problem: Problem
    rows: SparseMatrix  # the problem's matrix by rows
    locks: Ints  # entry 2 * col + up: the number of rows that a move that way can violate
    implications: SparseMatrix  # from probing; see ``Prober``
    implications_version: int
    deferred: NodeQueue  # with lazy rows: nodes whose point waits for the separator's verdict
    global_bounds: Domain
    bounds_version: int  # it grows with each change of those
    fixed_share: float  # of the integers, by those
    is_exhausted: bool  # they leave no better point
    first_work: float  # the monitor's, before this search
    heuristic_work: float
    closed_share: float  # of the tree, by the weights of the nodes
    n_nodes: int
    n_created: int
    outer_bound: float  # the least bound of what an earlier search has left out of this problem
    known_bound: float  # what it had proven for the entire problem
    is_main: bool  # it is no sub-MIP, so it logs and calls back
    is_doubtful: bool  # some node was closed without a verdict
    may_restart: bool
    crew: Any  # the other threads of a parallel search, or None
    next_meeting: float  # with them, by the monitor's work
    n_threads: int  # that share this root or tree; 1 for a helper at the root, which is on its own
    is_helper: bool
    n_away: int  # nodes that the other threads have
    away_bound: float  # the least bound of those
    orbits: Orbits  # or None
    has_sought_symmetry: bool

    def __init__(
        self,
        incumbent: Incumbent,
        monitor: Monitor,
        solve_sub_mip: Callable[[Any, float], object] | None,
    ) -> None:
        self.arena, self.incumbent, self.monitor = Arena(), incumbent, monitor
        self.problem, self.integers = self.incumbent.problem, self.incumbent.integers
        self.solve_sub_mip: Any = solve_sub_mip
        self.rows, self.implications = SparseMatrix(), SparseMatrix()
        self.rows.transpose_from(self.problem.columns)
        self._count_locks()
        self.cutoff, self.global_bounds = Cutoff(incumbent), Domain(self.problem)
        self.queue, self.paths = NodeQueue(), Paths()
        if self.incumbent.lazy_rows is not None:
            self.deferred = NodeQueue()
        self.bases = BasisStore(self.problem.n_cols, self.problem.n_rows)
        self.cuts, self.conflicts = CutPool(self.problem.n_cols), ConflictPool(self.global_bounds)
        self.root_costs = ReducedCosts(self.integers)
        self.first_work = self.monitor.work
        self.outer_bound, self.known_bound = INFINITY, -INFINITY
        self.next_meeting, self.away_bound, self.n_threads = INFINITY, INFINITY, 1

    def tree_bound(self, held: float) -> float:
        """Return a value that no point is below, given the least bound of the worker's nodes."""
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

    def meet_crew(self, in_tree: bool) -> int:
        """Do so if it is due. The incumbent, the global bounds and the queue may change."""
        if self.monitor.work >= self.next_meeting and not self.monitor.stop_requested:
            with cython.gil:
                self.crew.meet(in_tree)
        return 0

    def count_node(self) -> None:
        self.n_nodes += 1
        self.monitor.work = self.monitor.work + NODE_WORK + 20.0 * self.integers.count

    def seek_symmetry(self) -> int:
        """Do so once, when the solve has become long enough; return 1 if some was just found."""
        if self.has_sought_symmetry or self.monitor.work < SYMMETRY_WORK:
            return 0
        self.has_sought_symmetry = True
        if not self.is_main or not self.incumbent.is_plain:
            return 0
        with cython.gil:
            return self._find_orbits()

    def _find_orbits(self) -> int:
        from dropin_lp.mip.symmetry.detection import find_symmetries

        symmetries = find_symmetries(self.problem, self.monitor)
        if symmetries:
            self.orbits = Orbits(self.problem.n_cols, symmetries)
            if self.monitor.logging:
                self.monitor.log(f"Symmetries found: {len(symmetries)}")
        return 1 if symmetries else 0

    def publish(self, domain: Domain) -> None:
        """Make these bounds, which are within the global ones, the global ones."""
        lower, upper, n_changes = self.global_bounds.lower, self.global_bounds.upper, 0
        for j in range(self.problem.n_cols):
            n_changes += one_if(lower[j] != domain.lower[j] or upper[j] != domain.upper[j])
            lower[j], upper[j] = domain.lower[j], domain.upper[j]
        self.bounds_version += one_if(n_changes > 0)
        self.fixed_share = self.integers.fixed_share(lower, upper)
        if self.incumbent.handlers.count > 0:  # presolve has kept their fixed columns, and will
            kept = self.integers.fixed_share(self.problem.col_lower, self.problem.col_upper)
            self.fixed_share -= kept

    def narrow_globally(self, col: int, lower: float, upper: float) -> None:
        """Take bounds that every better point keeps. A worker learns of them at its next plunge."""
        if lower > self.global_bounds.lower[col] or upper < self.global_bounds.upper[col]:
            lower = max(lower, self.global_bounds.lower[col])
            upper = min(upper, self.global_bounds.upper[col])
            self.bounds_version += 1
            if lower > upper:
                self.is_exhausted = True
            else:
                self.global_bounds.lower[col], self.global_bounds.upper[col] = lower, upper

    def narrowed_problem(self) -> Problem:
        """Return the problem with the global bounds of its integers."""
        problem = Problem()
        self.write_narrowed(problem)
        return problem

    def write_narrowed(self, problem: Problem) -> int:
        problem.copy_from(self.problem)
        for k in range(self.integers.count):
            col = self.integers.col[k]
            problem.col_lower[col] = self.global_bounds.lower[col]
            problem.col_upper[col] = self.global_bounds.upper[col]
        return 0

    def take_probing(self, prober: Prober) -> None:
        """Take what more probing of the problem, within its global bounds, has found."""
        typed = cython.declare(Prober, prober)
        self.implications.copy_from(typed.implications)
        self.implications_version += 1
        self.take_bounds(typed.domain)

    def take_bounds(self, domain: Domain) -> None:
        """Narrow the integers to this domain, outside which no point needs to be sought."""
        for k in range(self.integers.count):
            col = self.integers.col[k]
            self.narrow_globally(col, domain.lower[col], domain.upper[col])
        self.is_exhausted = self.is_exhausted or domain.is_empty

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
