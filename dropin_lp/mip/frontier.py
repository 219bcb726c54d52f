"""The open nodes, and the order in which they are taken.

After a branch the search plunges into a child, or into its sibling if the child is closed: their
LPs start from factors that are at hand. A plunge ends when its bound has strayed too far, and the
node of least bound starts the next.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, one_if
    from dropin_lp.mip.branching import Branching
    from dropin_lp.mip.cutoff import Cutoff
    from dropin_lp.mip.domain import Domain
    from dropin_lp.mip.fixing import ReducedCosts
    from dropin_lp.mip.node import Node
    from dropin_lp.mip.propagation import Propagator
    from dropin_lp.mip.queue import NodeQueue
    from dropin_lp.mip.relaxation import Relaxation
    from dropin_lp.mip.tree import ROOT, Tree

PLUNGE_SHARE = cython.declare(cython.double, 0.5)  # of the gap, by which a plunge's bound may rise
SHORTEST_PLUNGE = cython.declare(cython.int, 3)
LONGEST_PLUNGE = cython.declare(cython.int, 50)  # and two for each column; unbounded integers


class Frontier:
    """The domain is that of ``node``, if ``has_node``."""

    node: Node
    sibling: Node  # held back from the queue, if ``has_sibling``
    has_node: bool
    has_sibling: bool
    sibling_mark: int  # the trail's length, and the path, at their parent
    sibling_parent: int
    n_created: int
    plunge_depth: int
    committed_cutoff: float
    root_is_empty: bool
    fixed_share: float  # of the integers, at the root
    domain: Domain

    def __init__(self, relaxation: Relaxation, propagator: Propagator, cutoff: Cutoff) -> None:
        self.relaxation, self.propagator, self.cutoff = relaxation, propagator, cutoff
        self.domain = self.relaxation.domain
        self.root_costs = ReducedCosts(self.cutoff.incumbent.discrete)
        self.tree, self.queue = Tree(), NodeQueue()
        self.node.bound, self.node.path = -INFINITY, ROOT
        self.node.basis = self.node.branched = -1
        self.has_node, self.committed_cutoff = True, INFINITY

    def bound(self) -> float:
        """Return a value that no feasible point is below."""
        bound = min(
            self.cutoff.closed_bound, self.queue.best_bound(), self.cutoff.incumbent.objective
        )
        bound = min(bound, self.sibling.bound) if self.has_sibling else bound
        return min(bound, self.node.bound) if self.has_node else bound

    def take_node(self) -> int:
        """Make sure of a current node that may hold a better point; return 0 if none does."""
        while not self.has_node or self.node.bound >= self.cutoff.value():
            if self.has_node:
                self.close(self.node.bound)
            if self.has_sibling and self._may_plunge(self.sibling.bound):
                self.node, self.has_node, self.has_sibling = self.sibling, True, False
                self.propagator.backtrack(self.sibling_mark)
                self.tree.apply(self.node.path, self.sibling_parent, self.domain)
            else:
                self._shelve_sibling()
                if self.queue.count == 0:
                    return 0
                self.node, self.has_node, self.plunge_depth = self.queue.pop(), True, 0
                if self.node.bound < self.cutoff.value():
                    self.go_to(self.node.path)
                    self.relaxation.restore_basis(self.node.basis)
            self.relaxation.bases.release(self.node.basis)
        return 1

    def close(self, bound: float) -> None:
        self.cutoff.note_closed(bound)
        self.tree.release(self.node.path)
        self.has_node = False

    def keep_changes(self, mark: int) -> int:
        """Make the domain's changes from ``mark`` on a part of the node, and of its children."""
        self.node.path = self.tree.extend_by_trail(self.node.path, self.domain, mark)
        return 0

    def branch(self, branching: Branching) -> int:
        self._shelve_sibling()
        parent, up = self.node.path, one_if(branching.prefers_up)
        self.sibling = self._child(branching, up == 0, branching.extend(self.tree, parent, up == 0))
        self.sibling.basis = self.relaxation.save_basis()
        self.has_sibling, self.sibling_mark, self.sibling_parent = True, self.domain.n_trail, parent
        self.node = self._child(branching, up == 1, branching.extend(self.tree, parent, up == 1))
        self.tree.apply(self.node.path, parent, self.domain)
        self.tree.release(parent)
        self.plunge_depth += 1
        if not self._may_plunge(self.node.bound):
            self.node.basis = self.relaxation.save_basis()
            self.queue.push(self.node)
            self.has_node = False
        return 0

    def go_to(self, path: int) -> int:
        self.propagator.backtrack(0)
        if self.cutoff.value() < self.committed_cutoff:
            self.tighten_root()
        self.domain.is_empty = self.root_is_empty
        return self.tree.apply(path, ROOT, self.domain)

    def tighten_root(self) -> int:
        """Make the present domain, with what the root's reduced costs fix, that of the root."""
        self.committed_cutoff = self.cutoff.value()
        self.root_costs.fix(self.domain, self.cutoff)
        if not self.propagator.commit():
            self.root_is_empty = True
        self.fixed_share = self.cutoff.incumbent.discrete.fixed_share(
            self.domain.lower, self.domain.upper
        )
        return 0

    def _child(self, branching: Branching, up: bool, path: int) -> Node:
        child = self.node
        self.n_created += 1
        child.number, child.path, child.basis = self.n_created, path, -1
        child.parent_objective = self.relaxation.objective
        child.branched = branching.col if branching.is_fractional else -1
        child.distance = (branching.above if up else branching.below) - branching.value
        return child

    def _may_plunge(self, bound: float) -> bool:
        if self.plunge_depth > LONGEST_PLUNGE + 2 * self.domain.problem.n_cols:
            return False
        least, cutoff = min(self.queue.best_bound(), bound), self.cutoff.value()
        if self.plunge_depth <= SHORTEST_PLUNGE or cutoff == INFINITY or bound == least:
            return True
        return bound - least <= PLUNGE_SHARE * (cutoff - least)

    def _shelve_sibling(self) -> int:
        if self.has_sibling:
            self.queue.push(self.sibling)
            self.has_sibling = False
        return 0
