"""The nodes that a worker holds, and the order in which it takes them.

After a branching it plunges into a child, or into its sibling if the child is closed: their LPs
start from factors that are at hand. A plunge ends when its bound has strayed too far, and the open
node of least bound starts the next. See Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, ceil, floor, one_if
    from dropin_lp.mip.branching.branch import Branch
    from dropin_lp.mip.cuts.recall import recall_cuts
    from dropin_lp.mip.search.node import Node
    from dropin_lp.mip.search.paths import ROOT
    from dropin_lp.mip.search.worker import Worker

PLUNGE_SHARE = cython.declare(cython.double, 0.5)  # of the gap, by which a plunge's bound may grow
SHORTEST_PLUNGE = cython.declare(cython.int, 3)
LONGEST_PLUNGE = cython.declare(cython.int, 50)  # and two for each column; unbounded integers


class Plunge:
    """The worker's domain is that of ``node``, if ``has_node``."""

    node: Node
    sibling: Node  # held back from the queue, if ``has_sibling``
    has_node: bool
    has_sibling: bool
    sibling_mark: int  # the trail's length, and the path, at their parent
    sibling_parent: int
    depth: int

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.shared = self.worker.shared

    def take_root(self) -> None:
        self.node.bound, self.node.path, self.has_node = -INFINITY, ROOT, True
        self.node.basis = self.node.branched = -1
        self.node.weight = 1.0

    def held_bound(self) -> float:
        bound = self.sibling.bound if self.has_sibling else INFINITY
        return min(bound, self.node.bound) if self.has_node else bound

    def take_node(self) -> int:
        """Make sure of a current node that may hold a better point; return 0 if there is none."""
        while not self.has_node or self.close_if_cut_off():
            if self.has_sibling and self._may_plunge(self.sibling.bound):
                self.node, self.has_node, self.has_sibling = self.sibling, True, False
                self.worker.backtrack(self.sibling_mark)
                self.shared.paths.apply(self.node.path, self.sibling_parent, self.worker.domain)
            else:
                self.shelve_sibling()
                if self.shared.queue.count == 0:
                    return 0
                self.node, self.has_node, self.depth = self.shared.queue.pop(), True, 0
                if self.node.bound < self.shared.cutoff.value() and not self.shared.is_exhausted:
                    self.worker.go_to(self.node.path)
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
        elif self.shared.is_exhausted:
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
        self.shelve_sibling()
        parent, up = self.node.path, one_if(branch.prefers_up)
        self.sibling = self._child(
            branch, up == 0, self.shared.paths.extend_by_child(parent, branch, up == 0)
        )
        self.sibling.basis = self.worker.lp.save_basis(self.shared.bases)
        self.has_sibling, self.sibling_parent = True, parent
        self.sibling_mark = self.worker.domain.n_trail
        self.node = self._child(
            branch, up == 1, self.shared.paths.extend_by_child(parent, branch, up == 1)
        )
        self.shared.paths.apply(self.node.path, parent, self.worker.domain)
        self.shared.paths.release(parent)
        self.depth += 1
        if not self._may_plunge(self.node.bound):
            self.node.basis = self.worker.lp.save_basis(self.shared.bases)
            self.shared.queue.push(self.node)
            self.has_node = False
        return 0

    def _restore_lp(self, basis: int) -> int:
        if basis >= 0:
            tight, count = self.shared.bases.tight_cuts(basis), self.shared.bases.n_tight(basis)
            recall_cuts(self.worker.lp, self.shared.cuts, tight, count)
            self.worker.lp.restore_basis(self.shared.bases, basis)
        return 0

    def _child(self, branch: Branch, up: bool, path: int) -> Node:
        child = self.node
        child.weight = 0.5 * self.node.weight
        child.number, child.path, child.basis = self.shared.next_number(), path, -1
        child.parent_objective, child.branched = self.worker.lp.objective, branch.fractional_col
        child.distance = (ceil(branch.value) if up else floor(branch.value)) - branch.value
        return child

    def _may_plunge(self, bound: float) -> bool:
        if self.depth > LONGEST_PLUNGE + 2 * self.shared.problem.n_cols:
            return False
        least, cutoff = min(self.shared.queue.best_bound(), bound), self.shared.cutoff.value()
        if self.depth <= SHORTEST_PLUNGE or cutoff == INFINITY or bound == least:
            return True
        return bound - least <= PLUNGE_SHARE * (cutoff - least)

    def shelve_sibling(self) -> int:
        if self.has_sibling:
            self.shared.queue.push(self.sibling)
            self.has_sibling = False
        return 0
