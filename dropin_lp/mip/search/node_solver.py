"""Solve a node's relaxation, and deal with every outcome but a fractional optimum.

A method returns RUNNING to go on, whether with this node or the next. Any other status but OPTIMAL
ends the search.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import (
        CUT_OFF,
        INFEASIBLE,
        INTERRUPTED,
        ITERATION_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
        TIME_LIMIT,
        UNBOUNDED,
    )
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, one_if
    from dropin_lp.mip.search.lazy_enforcement import LazyEnforcement
    from dropin_lp.mip.search.plunge import Plunge
    from dropin_lp.mip.symmetry.symmetry import Symmetry


class NodeSolver:
    number: int  # of the node in hand
    n_solves: int  # of its LP
    is_polished: bool  # that has been solved to the finest tolerance
    has_farkas: bool  # the problem's own relaxation is infeasible
    is_presolved: bool
    lazy: LazyEnforcement  # or None

    def __init__(self, plunge: Plunge) -> None:
        self.plunge = plunge
        self.worker, self.shared = self.plunge.worker, self.plunge.shared
        self.lp, self.domain = self.worker.lp, self.worker.domain
        self.branching = self.worker.branching
        self.incumbent, self.cutoff = self.shared.incumbent, self.shared.cutoff
        self.is_presolved = self.incumbent.top() is not self.incumbent
        self.symmetry = Symmetry(self.shared)
        if self.incumbent.lazy_rows is not None:
            self.lazy = LazyEnforcement(self.incumbent.lazy_rows, self.lp, self.shared.cuts)

    def begin(self) -> None:
        self.number, self.n_solves, self.is_polished = self.plunge.node.number, 0, False
        if self.worker.debug is not None:
            self.worker.debug.enter(self.shared.paths, self.plunge.node.path)

    def is_root(self) -> bool:
        return self.number == 0

    def solve_as_given(self) -> int:
        """Solve the root before any propagation, so that a certificate is one for the problem."""
        self.n_solves = 1
        status = self.lp.solve(self.cutoff.value())
        self.has_farkas = status == INFEASIBLE
        self.worker.tighten_root()
        self.note_bound(status)
        if status == UNBOUNDED and self.incumbent.handlers.count > 0:
            return RUNNING  # their propagation may end the ray
        if status != OPTIMAL:
            return self._act_on(status)
        self.plunge.close_if_cut_off()
        return RUNNING

    def solve(self) -> int:
        """Return OPTIMAL if the node is still open, with a ``branch`` that cuts off its optimum."""
        status = cython.cast(cython.int, RUNNING)
        while status == RUNNING and self.plunge.has_node and self.plunge.node.number == self.number:
            status = self._act_on(self._propagate_and_solve())
        return status

    def branch(self) -> int:
        if self.is_root():
            self.worker.tighten_root()
            self.symmetry.seek()
        self.symmetry.widen(self.branching.branch, self.plunge.node.path)
        if not self.domain.is_empty:
            self.plunge.split(self.branching.branch)
        return RUNNING

    def _propagate_and_solve(self) -> int:
        node, mark, before = self.plunge.node, self.domain.n_trail, self.lp.monitor.iterations
        self.n_solves += 1
        holds = self.worker.propagate()
        self.worker.check(node.bound, b"propagation")
        if not holds:
            return INFEASIBLE
        self.lp.use_costs(not node.has_ray)
        status = self.lp.solve(INFINITY if node.has_ray else self.cutoff.value())
        self.worker.tree_iterations = (
            self.worker.tree_iterations + self.lp.monitor.iterations - before + 2
        )
        self.worker.conflicts.after_lp(status)
        if node.branched >= 0 and self.n_solves == 1:
            self._learn_pseudocosts(status, self.domain.n_trail - mark + 1)
        self.note_bound(status)
        return status

    def _act_on(self, status: int) -> int:
        if status == INFEASIBLE:
            self.plunge.close(INFINITY)
            return RUNNING
        if status not in (OPTIMAL, CUT_OFF, UNBOUNDED, NUMERICAL_ERROR):
            return status
        if self.plunge.close_if_cut_off():
            return RUNNING
        if status == UNBOUNDED:
            return self._follow_ray()
        if status != OPTIMAL:
            return self._settle()
        if self._adds_lazy_rows():
            return RUNNING
        if not self.branching.choose_violated(self.lp.x, self.shared.integers.tolerance):
            return self._take_point()
        return self.branch() if self.plunge.node.has_ray else OPTIMAL

    def note_bound(self, status: int) -> int:
        if status in (OPTIMAL, CUT_OFF) and not self.plunge.node.has_ray:
            bound = self.cutoff.rounded_up(self.lp.bound)
            self.plunge.node.bound = max(self.plunge.node.bound, bound)
        return self.worker.check(
            INFINITY if status == INFEASIBLE else self.plunge.node.bound, b"the LP"
        )

    def _learn_pseudocosts(self, status: int, n_inferences: int) -> None:
        node = self.plunge.node
        self.branching.inferences.observe(
            node.branched, 1.0 if node.distance > 0.0 else -1.0, n_inferences
        )
        if status in (OPTIMAL, CUT_OFF) and not node.has_ray:
            gain = self.lp.objective - node.parent_objective
            self.branching.pseudocosts.observe(node.branched, node.distance, gain)

    def _adds_lazy_rows(self) -> int:
        """Return 1 if the LP must be solved again, which does not count as another solve."""
        if self.lazy is None or not self.lazy.add_violated():
            return 0
        self.n_solves, self.plunge.node.branched = self.n_solves - 1, -1
        return 1

    def _take_point(self) -> int:
        """Go on from an optimum that meets all discrete conditions within the tolerance."""
        status = cython.cast(cython.int, INFEASIBLE)
        if not self.plunge.node.has_ray:
            status = self.incumbent.offer(self.lp.x)
        elif self._has_point_near(self.lp.x):
            return self._prove_unbounded()
        if self.plunge.close_if_cut_off() or self._adds_lazy_rows():
            return RUNNING
        if self.incumbent.is_pending:
            self.plunge.defer()
            return RUNNING
        if self.incumbent.is_ranking and status == OPTIMAL and self._seeks_other_points():
            return RUNNING
        return self._mend_point()

    def _seeks_other_points(self) -> int:
        """Split the node whose optimum has been ranked, or close it if that was its only choice."""
        if self.branching.choose_held(self.lp.x):
            self.branch()
        elif self.plunge.node.bound >= self.cutoff.below(self.incumbent.verified_objective):
            self.plunge.close(self.plunge.node.bound)
        else:
            return 0
        return 1

    def _mend_point(self) -> int:
        """Go on where rounding within the tolerance has made the point worse, or infeasible."""
        if self.branching.choose_violated(self.lp.x, 0.0):
            return self.branch()
        if self.is_polished:
            return self._settle()
        self.is_polished = True
        if not self.lp.polish():
            return RUNNING
        self.note_bound(OPTIMAL)
        return self._act_on(OPTIMAL)

    def _has_point_near(self, x: Doubles) -> int:
        if self.incumbent.try_rounded(x):
            return 1
        status = self.incumbent.complete(x, self.domain)
        return one_if(status in (OPTIMAL, UNBOUNDED))

    def _follow_ray(self) -> int:
        """With rational data, an integer problem with a ray is unbounded if it is feasible.

        That does not hold across the constraints of handlers, so those are settled first.
        """
        if self.lazy is not None and self.lazy.add_all():
            return RUNNING
        if self.branching.choose_blocking(self.lp.ray) or self.branching.choose_unsettled():
            return self.branch()
        if self.incumbent.handlers.count == 0 and self.incumbent.objective < INFINITY:
            return UNBOUNDED
        self.plunge.node.has_ray, self.plunge.node.ray_path = True, self.plunge.node.path
        return RUNNING

    def _prove_unbounded(self) -> int:
        """Pair the point just found with the ray of the ancestor in which it was sought."""
        if self.lazy is None:  # which may not have seen it
            copy(self.incumbent.x, self.incumbent.candidate.x, self.shared.problem.n_cols)
        if self.is_presolved:
            return UNBOUNDED  # a suspicion: the proof must be on the user's model
        self.worker.go_to(self.plunge.node.ray_path)
        self.worker.propagate()
        self.lp.use_costs(True)
        status = self.lp.solve(INFINITY)
        if status not in (OPTIMAL, INFEASIBLE):
            return status
        return NUMERICAL_ERROR if self.lazy is None else UNBOUNDED  # new rows may end the ray

    def _settle(self) -> int:
        """Go on from a node whose LP gave nothing to trust: fix one more choice, if one is left."""
        x = self.lp.x
        if self.branching.choose_unsettled() or self.branching.choose_unfixed(x):
            return self.branch()
        for j in range(self.shared.problem.n_cols):
            x[j] = min(max(x[j], self.domain.lower[j]), self.domain.upper[j])
        status = self.incumbent.complete(x, self.domain)
        if status in (TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED):
            return status
        if status == INFEASIBLE:
            self.plunge.close(INFINITY)
        elif self.incumbent.is_pending:
            self.plunge.defer()
        elif status == OPTIMAL and not self.plunge.node.has_ray:
            verified = min(self.incumbent.threshold, self.incumbent.verified_objective)
            bound = max(self.incumbent.completed_bound, self.plunge.node.bound)
            if bound < self.cutoff.below(verified):
                self.shared.is_doubtful = True  # no point of the original model matches the bound
            self.plunge.close(bound)
        else:
            self.shared.is_doubtful = True
            self.plunge.close(self.plunge.node.bound)
        return RUNNING
