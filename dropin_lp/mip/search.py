"""Branch and bound: take the node of least bound, and plunge from it while children survive."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.analysis.verify import has_crossed_bounds
    from dropin_lp.common.codes import (
        CUT_OFF,
        INFEASIBLE,
        INTERRUPTED,
        ITERATION_LIMIT,
        NODE_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
        TIME_LIMIT,
        UNBOUNDED,
    )
    from dropin_lp.common.monitor import Monitor
    from dropin_lp.common.problem import Problem
    from dropin_lp.common.settings import Settings
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, ceil, copy, fabs, one_if
    from dropin_lp.mip.branching import Branching
    from dropin_lp.mip.discrete import Discrete
    from dropin_lp.mip.domain import Domain
    from dropin_lp.mip.incumbent import Incumbent
    from dropin_lp.mip.node import Node
    from dropin_lp.mip.queue import NodeQueue
    from dropin_lp.mip.relaxation import Relaxation
    from dropin_lp.mip.structure import has_indivisible_row, objective_step, round_integer_bounds
    from dropin_lp.mip.tree import ROOT, Tree

STEP_NOISE = cython.declare(cython.double, 1e-3)  # of the objective step: an LP bound's error
OBJECTIVE_NOISE = cython.declare(cython.double, 1e-9)  # relative; no gap can be smaller
SHORTEST_PLUNGE = cython.declare(cython.int, 50)


class Search:
    """One search of one problem, whose integer bounds it rounds in place."""

    node: Node  # the current one, if ``has_node``
    has_node: bool
    n_nodes: int
    n_created: int
    plunge_depth: int
    step: float
    closed_bound: float  # the least bound of the nodes closed so far
    has_farkas: bool
    is_doubtful: bool  # some node was closed without a verdict

    def __init__(
        self, problem: Problem, sets: Sequence[Any], settings: Settings, monitor: Monitor
    ) -> None:
        self.problem, self.settings, self.monitor = problem, settings, monitor
        round_integer_bounds(self.problem, self.settings.primal_tolerance)
        self.discrete = Discrete(problem, sets, self.settings.integer_tolerance)
        self.domain = Domain()
        self.domain.load(self.problem)
        self.relaxation = Relaxation(self.domain, settings, monitor)
        self.branching = Branching(self.discrete, self.domain)
        self.incumbent = Incumbent(self.discrete, settings, monitor)
        self.tree, self.queue = Tree(), NodeQueue()
        self.step = objective_step(self.problem)
        self.closed_bound = INFINITY

    def run(self, start: NDArray[np.float64] | None) -> int:
        """Search, after trying ``start``, which must be finite, and return the status."""
        rows = SparseMatrix()
        rows.transpose_from(self.problem.columns)
        if has_crossed_bounds(self.problem):
            return INFEASIBLE
        if start is not None:
            self.incumbent.offer(doubles_of(start, self.problem.n_cols))
        self.node.bound, self.node.path = -INFINITY, ROOT
        self.node.basis = self.node.branched = -1
        self.has_node = True
        if has_indivisible_row(self.problem, rows, self.settings.primal_tolerance):
            self._close(INFINITY)
        with cython.nogil:
            status = self._search()
        return status

    def best_point(self) -> NDArray[np.float64] | None:
        found = self.incumbent.objective < INFINITY
        return double_array(self.incumbent.x, self.problem.n_cols) if found else None

    def farkas(self) -> NDArray[np.float64] | None:
        """Return the proof, if the root's relaxation was infeasible."""
        return (
            double_array(self.relaxation.farkas, self.problem.n_rows) if self.has_farkas else None
        )

    def ray(self) -> NDArray[np.float64]:
        return double_array(self.relaxation.ray, self.problem.n_cols)

    def bound(self) -> float:
        """Return a value that no feasible point is below."""
        bound = min(self.closed_bound, self.queue.best_bound(), self.incumbent.objective)
        return min(bound, self.node.bound) if self.has_node else bound

    def _search(self) -> int:
        while True:
            self._report()
            if not self._take_node():
                break
            status = self.monitor.poll()
            if status == RUNNING and self.n_nodes >= self.settings.node_limit:
                status = NODE_LIMIT
            if status == RUNNING:
                status = self._process()
            if status != RUNNING:
                return status
        if self.is_doubtful and self.closed_bound < self._cutoff():
            return NUMERICAL_ERROR
        return OPTIMAL if self.incumbent.objective < INFINITY else INFEASIBLE

    def _take_node(self) -> bool:
        """Make sure of a current node that may hold a better point; return false if none does."""
        while not self.has_node or self.node.bound >= self._cutoff():
            if self.has_node:
                self._close(self.node.bound)
            if self.queue.count == 0:
                return False
            self.node, self.has_node, self.plunge_depth = self.queue.pop(), True, 0
            if self.node.bound < self._cutoff():
                self.domain.reset()
                self.tree.apply(self.node.path, ROOT, self.domain)
                self.relaxation.restore_basis(self.node.basis)
            self.relaxation.bases.release(self.node.basis)
        return True

    def _process(self) -> int:
        if self.domain.is_empty:
            self._close(INFINITY)
            return RUNNING
        self.relaxation.use_costs(not self.node.has_ray)
        status = self.relaxation.solve(INFINITY if self.node.has_ray else self._cutoff())
        if status in (TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED):
            return status
        self.n_nodes += 1
        if status in (OPTIMAL, CUT_OFF) and not self.node.has_ray:
            objective = self.relaxation.objective
            self.node.bound = max(self.node.bound, self._rounded_up(objective))
            if self.node.branched >= 0:
                rise = objective - self.node.parent_objective
                self.branching.pseudocosts.observe(self.node.branched, self.node.distance, rise)
        if status == INFEASIBLE:
            self.has_farkas = self.n_nodes == 1
            self._close(INFINITY)
        elif status == CUT_OFF or self.node.bound >= self._cutoff():
            self._close(self.node.bound)
        elif status == UNBOUNDED:
            return self._after_ray()
        elif status == OPTIMAL:
            return self._after_optimum()
        else:
            return self._settle()
        return RUNNING

    def _after_optimum(self) -> int:
        x = self.relaxation.x
        if self.branching.choose_violated(x, self.settings.integer_tolerance):
            return self._branch()
        status = self.incumbent.offer(x)
        if status in (OPTIMAL, UNBOUNDED) and self.node.has_ray:
            return self._prove_unbounded()
        if self.node.bound >= self._cutoff():
            self._close(self.node.bound)
            return RUNNING
        # Rounding within the tolerance made the point worse, or infeasible.
        return self._branch() if self.branching.choose_violated(x, 0.0) else self._settle()

    def _after_ray(self) -> int:
        """With rational data, an integer problem with a ray is unbounded if it is feasible.

        That does not hold across gaps and sets, so those are settled first.
        """
        if self.branching.choose_open_condition():
            return self._branch()
        self.node.has_ray, self.node.ray_path = True, self.node.path
        return RUNNING

    def _prove_unbounded(self) -> int:
        """Pair the point just found with the ray of the ancestor in which it was sought."""
        copy(self.incumbent.x, self.incumbent.trial, self.problem.n_cols)
        self.domain.reset()
        self.tree.apply(self.node.ray_path, ROOT, self.domain)
        self.relaxation.use_costs(True)
        status = self.relaxation.solve(INFINITY)
        return NUMERICAL_ERROR if status in (OPTIMAL, INFEASIBLE) else status

    def _settle(self) -> int:
        """Go on from a node whose LP gave nothing to trust: fix one more choice, if one is left."""
        x = self.relaxation.x
        if self.branching.choose_open_condition() or self.branching.choose_open_integer(x):
            return self._branch()
        for j in range(self.problem.n_cols):
            x[j] = min(max(x[j], self.domain.lower[j]), self.domain.upper[j])
        status = self.incumbent.complete(x)
        if status in (TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED):
            return status
        if status == INFEASIBLE:
            self._close(INFINITY)
        elif status == OPTIMAL and not self.node.has_ray:
            self._close(self.incumbent.trial_objective)
        else:
            self.is_doubtful = True
            self._close(self.node.bound)
        return RUNNING

    def _branch(self) -> int:
        """Queue one child, and go on with the other unless the plunge has been long enough."""
        parent, up = self.node.path, one_if(self.branching.prefers_up)
        later = self._child(up == 0, self.branching.extend(self.tree, parent, up == 0))
        later.basis = self.relaxation.save_basis()
        self.queue.push(later)
        self.node = self._child(up == 1, self.branching.extend(self.tree, parent, up == 1))
        self.tree.apply(self.node.path, parent, self.domain)
        self.tree.release(parent)
        self.plunge_depth += 1
        if self.plunge_depth > SHORTEST_PLUNGE + 2 * self.problem.n_cols:
            self.node.basis = self.relaxation.save_basis()
            self.queue.push(self.node)
            self.has_node = False
        return RUNNING

    def _child(self, up: bool, path: int) -> Node:
        child = self.node
        self.n_created += 1
        child.number, child.path, child.basis = self.n_created, path, -1
        child.parent_objective = self.relaxation.objective
        child.branched = self.branching.col if self.branching.is_fractional else -1
        child.distance = (
            self.branching.above if up else self.branching.below
        ) - self.branching.value
        return child

    def _close(self, bound: float) -> None:
        self.closed_bound = min(self.closed_bound, bound)
        self.tree.release(self.node.path)
        self.has_node = False

    def _cutoff(self) -> float:
        """Return the bound from which a node is not worth searching."""
        best = self.incumbent.objective
        if best == INFINITY:
            return best
        gap = max(self.settings.mip_rel_gap, OBJECTIVE_NOISE) * fabs(best)
        gap = max(gap, self.settings.mip_abs_gap, OBJECTIVE_NOISE)
        # Any bound above the next lower multiple of the step rounds up to the incumbent.
        return best - max(gap, self.step - 2.0 * self._step_noise(best))

    def _rounded_up(self, objective: float) -> float:
        if self.step == 0.0:
            return objective
        steps = ceil((objective - self.problem.offset - self._step_noise(objective)) / self.step)
        return max(objective, self.problem.offset + self.step * steps)

    def _step_noise(self, objective: float) -> float:
        return STEP_NOISE * self.step + OBJECTIVE_NOISE * fabs(objective)

    def _report(self) -> int:
        is_new, self.incumbent.is_new = one_if(self.incumbent.is_new), False
        if self.monitor.log_is_due() or (is_new and self.monitor.logging):
            with cython.gil:
                sense, seconds = self.monitor.sense, self.monitor.elapsed()
                self.monitor.log(
                    f"{seconds:7.1f} s {self.n_nodes:9} nodes {self.queue.count:8} open  "
                    f"bound {sense * self.bound():.9g}  best {sense * self.incumbent.objective:.9g}"
                )
        if is_new and self.monitor.has_callback:
            with cython.gil:
                if self.monitor.callback(self.best_point(), 2, self.n_nodes, self.bound()):
                    self.monitor.stop_requested = True
        return 0
