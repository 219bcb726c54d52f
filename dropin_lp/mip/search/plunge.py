"""The node that a worker holds, and the order in which it takes them.

After a branching it plunges into a child. If that is closed, it backtracks to the last sibling that
it has passed: their LPs start from factors that are at hand. A plunge ends when its bound has
strayed too far. The next starts from the least bound, or from the best estimate. See Tobias
Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, floor, one_if
    from dropin_lp.mip.parameters.search import SearchParameters
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.relaxation.recall import recall_cuts
    from dropin_lp.mip.tree.node import Node
    from dropin_lp.mip.tree.paths import ROOT
    from dropin_lp.mip.tree.worker import Worker


N_PASSED = cython.declare(cython.int, 32)  # siblings that a plunge remembers


class Plunge:
    """The worker's domain is that of ``node``, if ``has_node``."""

    parameters: SearchParameters
    node: Node
    has_node: bool
    depth: int  # the branchings in this plunge
    passed: Ints  # a ring of the siblings' handles,
    passed_number: Doubles  # and of their numbers, since another thread may be given them
    n_passed: int
    n_backtracks: int
    is_beside: bool  # the last node was the child beside the last of those
    n_plunges: int

    def __init__(self, worker: Worker) -> None:
        self.arena, self.worker = Arena(), worker
        self.shared, self.queue = self.worker.shared, self.worker.shared.queue
        self.parameters = self.shared.parameters.search
        self.passed, self.passed_number = self.arena.ints(N_PASSED), self.arena.doubles(N_PASSED)

    def take_root(self) -> None:
        self.node.bound, self.node.path, self.has_node = -INFINITY, ROOT, True
        self.node.basis = self.node.branched = -1
        self.node.weight = 1.0

    def held_bound(self) -> float:
        return self.node.bound if self.has_node else INFINITY

    def take_node(self) -> int:
        """Make sure of a current node that may hold a better point; return 0 if there is none."""
        while not self.has_node or self.close_if_cut_off():
            if self.queue.count == 0:
                return 0
            handle = self._last_passed()
            is_near, self.is_beside = self.is_beside and handle >= 0, False
            self.node = self.queue.take(handle if handle >= 0 else self._start_plunge())
            self.has_node = True
            if (
                self.node.bound < self.shared.cutoff.value()
                and not self.shared.knowledge.is_exhausted
            ):
                self.worker.go_to(self.node.path)
                if not is_near and not self.worker.domain.is_empty:
                    self._restore_lp(self.node.basis)
            self.shared.bases.release(self.node.basis)
        return 1

    def close(self, bound: float) -> None:
        self.shared.cutoff.note_closed(bound)
        self.shared.paths.release(self.node.path)
        self.shared.closed_share = self.shared.closed_share + self.node.weight
        self.has_node = False

    def close_if_cut_off(self) -> bool:
        if self.node.bound >= self.shared.cutoff.value():
            self.close(self.node.bound)
        elif self.shared.knowledge.is_exhausted:
            self.close(INFINITY)
        else:
            return False
        return True

    def defer(self) -> int:
        """Put the node aside, for the thread that may ask the lazy separator."""
        self.node.basis, self.has_node = self.worker.lp.save_basis(self.shared.bases), False
        return self.shared.deferred.push(self.node)

    def keep_changes(self, mark: int) -> int:
        """Make the domain's changes from ``mark`` on a part of the node, and of its children."""
        self.node.path = self.shared.paths.extend_by_trail(self.node.path, self.worker.domain, mark)
        return 0

    def split(self, branch: Branch) -> int:
        parent, up = self.node.path, one_if(branch.prefers_up)
        sibling = self._child(
            branch, up == 0, self.shared.paths.extend_by_child(parent, branch, up == 0)
        )
        sibling.basis = self.worker.lp.save_basis(self.shared.bases)
        place = self.n_passed % N_PASSED
        self.passed[place], self.passed_number[place] = self.queue.push(sibling), sibling.number
        self.node = self._child(
            branch, up == 1, self.shared.paths.extend_by_child(parent, branch, up == 1)
        )
        self.shared.paths.release(parent)
        self.depth, self.n_passed, self.is_beside = self.depth + 1, self.n_passed + 1, True
        if self._may_plunge(self.node.bound):
            return self.worker.go_to(self.node.path)
        self.node.basis, self.has_node = self.worker.lp.save_basis(self.shared.bases), False
        self.n_passed = 0
        return self.queue.push(self.node)

    def _last_passed(self) -> int:
        """Return the handle of the sibling with which the plunge goes on, or -1."""
        if self.n_passed == 0:
            return -1
        self.n_passed -= 1
        self.n_backtracks += one_if(not self.is_beside)
        handle = self.passed[self.n_passed % N_PASSED]
        number = self.passed_number[self.n_passed % N_PASSED]
        is_spent = self.n_backtracks > self.parameters.backtracks and not self.is_beside
        if is_spent or self.queue.nodes[handle].number != number:
            return -1
        return handle if self._may_plunge(self.queue.nodes[handle].bound) else -1

    def _start_plunge(self) -> int:
        self.depth = self.n_passed = self.n_backtracks = 0
        self.n_plunges += 1
        if self.n_plunges % self.parameters.best_bound_period == 0:
            return self.queue.by_bound.item[0]
        return self.queue.by_promise.item[0]

    def _restore_lp(self, basis: int) -> int:
        if basis >= 0:
            tight, count = self.shared.bases.tight_cuts(basis), self.shared.bases.n_tight(basis)
            recall_cuts(self.worker.lp, self.shared.cuts, tight, count)
            self.worker.lp.restore_basis(self.shared.bases, basis)
        return 0

    def _child(self, branch: Branch, up: bool, path: int) -> Node:
        child = self.node
        child.path = path
        child.number, child.weight, child.basis = self.shared.next_number(), 0.5 * child.weight, -1
        child.parent_objective, child.branched = self.worker.lp.objective, branch.fractional_col
        child.distance = (ceil(branch.value) if up else floor(branch.value)) - branch.value
        child.estimate = child.parent_objective + self.worker.branching.estimated_gain(up)
        return child

    def _may_plunge(self, bound: float) -> bool:
        if self.depth > self.parameters.longest_plunge + 2 * self.shared.problem.n_cols:
            return False
        least, cutoff = min(self.queue.best_bound(), bound), self.shared.cutoff.value()
        if self.depth <= self.parameters.shortest_plunge or cutoff == INFINITY or bound == least:
            return True
        return bound - least <= self.parameters.plunge_share * (cutoff - least)
