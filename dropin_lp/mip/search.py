"""Branch and bound on one problem: what happens at a node."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import (
        CUT_OFF,
        INFEASIBLE,
        INTERRUPTED,
        ITERATION_LIMIT,
        NODE_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RESTART,
        RUNNING,
        TIME_LIMIT,
        UNBOUNDED,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.buffers import double_array
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, one_if
    from dropin_lp.mip.branching import Branching
    from dropin_lp.mip.conflicts import Conflicts
    from dropin_lp.mip.cutoff import Cutoff
    from dropin_lp.mip.cuts.rounds import CutRounds
    from dropin_lp.mip.domain import Domain
    from dropin_lp.mip.fixing import ReducedCosts
    from dropin_lp.mip.frontier import Frontier
    from dropin_lp.mip.heuristics.diving import Diving
    from dropin_lp.mip.heuristics.schedule import Heuristics
    from dropin_lp.mip.incumbent import Incumbent
    from dropin_lp.mip.propagation import Propagator
    from dropin_lp.mip.relaxation import Relaxation
    from dropin_lp.mip.reporting import report_cuts, report_progress
    from dropin_lp.mip.strong_branching import StrongBranching
    from dropin_lp.mip.structure import has_indivisible_row
    from dropin_lp.mip.witness import Witness
    from dropin_lp.verify.certificates import has_crossed_bounds

STRONG_SHARE = cython.declare(cython.double, 0.5)  # of the tree's own pivots
STRONG_ALLOWANCE = cython.declare(cython.double, 20000.0)  # pivots beyond that, to begin with
TRIAL_ITERATIONS = cython.declare(cython.int, 20)  # in a trial, beside twice a node's mean
RESTART_SHARE = cython.declare(cython.double, 0.15)  # of the integers fixed at the root
LATE_RESTART_SHARE = cython.declare(cython.double, 0.4)  # the same, once there is a tree
LATE_RESTART_GAP = cython.declare(cython.double, 0.6)  # share of the gap that the tree has closed
SOLVES_ALLOWED = cython.declare(cython.int, 20)  # at one node, as trials narrow it
QUICK_HEURISTICS, CUTS, OTHER_HEURISTICS, BRANCHING = range(4)  # the steps at the root


class Search:
    """Searches the incumbent's problem."""

    n_nodes: int
    node_limit: int
    iteration_limit: int  # of the monitor's count; reaching it is a NODE_LIMIT too
    is_main: bool  # it is not a neighbourhood's search, so it logs and calls back
    may_restart: bool
    witness: Witness
    cuts: CutRounds
    cut_rounds: int
    root_step: int  # the next in ``_work_on_root``
    problem: Problem
    outer_bound: float  # the least bound of what an earlier search has left out of this problem
    known_bound: float  # what it had proven for the whole
    tree_iterations: int
    root_iterations: int
    n_solves: int  # at the current node
    is_exacting: bool  # its LP is being solved to a finer tolerance
    is_at_root: bool
    has_farkas: bool
    is_doubtful: bool  # some node was closed without a verdict

    def __init__(
        self,
        incumbent: Incumbent,
        monitor: Monitor,
        solve_part: Callable[[Any, int], object] | None,
    ) -> None:
        self.incumbent, self.monitor = incumbent, monitor
        self.problem, self.cutoff, self.domain = self.incumbent.problem, Cutoff(incumbent), Domain()
        self.domain.load(self.problem)
        self.propagator = Propagator(self.domain, self.problem)
        self.relaxation = Relaxation(self.domain, self.incumbent.settings, monitor)
        self.branching = Branching(self.incumbent.discrete, self.domain)
        parts = self.relaxation, self.propagator, self.cutoff
        self.strong = StrongBranching(self.branching, *parts)
        self.heuristics = Heuristics(Diving(self.branching, *parts), solve_part)
        self.frontier = Frontier(*parts)
        self.reduced_costs = ReducedCosts(self.incumbent.discrete)
        self.conflicts = Conflicts(self.domain)
        self.node_limit = self.iteration_limit = 2**62
        self.outer_bound, self.known_bound, self.is_at_root = INFINITY, -INFINITY, True

    def use_cuts(self, implications: SparseMatrix, most_rounds: int) -> None:
        """Strengthen the root, of a problem without gaps or sets; see ``Prober`` for the first."""
        self.cuts = CutRounds(self.relaxation, self.propagator.rows, implications)
        self.cut_rounds = most_rounds

    def follow(self, earlier: Search) -> None:
        """Go on from the search that asked for a restart."""
        old = cython.declare(Search, earlier)
        self.outer_bound, self.known_bound = old.closed_bound(), old.bound()
        self.n_nodes = old.n_nodes - 1  # the root is the same
        for col in range(self.problem.n_cols):
            source = self.incumbent.column_in(old.incumbent, col)
            self.branching.pseudocosts.inherit(col, old.branching.pseudocosts, source)

    def watch(self, x: NDArray[np.float64]) -> None:
        """Raise ``AssertionError`` at the first step that loses this optimum of the problem."""
        self.witness = Witness(x, self.domain, self.cutoff)
        if self.cuts is not None:
            self.cuts.pool.witness = self.witness

    def run(self) -> int:
        """Return the status; or RESTART, when ``root_problem`` is worth presolving again."""
        tolerance = self.incumbent.settings.primal_tolerance
        if has_crossed_bounds(self.problem) or has_indivisible_row(
            self.problem, self.propagator.rows, tolerance
        ):
            self.frontier.close(INFINITY)
        with cython.nogil:
            status = self._search()
        return status

    def root_problem(self) -> Problem:
        """Return the problem with the bounds that the root has proven for its integers."""
        problem = Problem()
        problem.copy_from(self.problem)
        for k in range(self.incumbent.discrete.n_integers):
            col = self.incumbent.discrete.integers[k]
            problem.col_lower[col], problem.col_upper[col] = (
                self.domain.lower[col],
                self.domain.upper[col],
            )
        return problem

    def closed_bound(self) -> float:
        return min(self.outer_bound, self.cutoff.closed_bound)

    def farkas(self) -> NDArray[np.float64] | None:
        """Return the proof, if the root's relaxation was infeasible as it came."""
        return (
            double_array(self.relaxation.farkas, self.problem.n_rows) if self.has_farkas else None
        )

    def ray(self) -> NDArray[np.float64]:
        return double_array(self.relaxation.ray, self.problem.n_cols)

    def bound(self) -> float:
        return max(self.known_bound, min(self.outer_bound, self.frontier.bound()))

    def _search(self) -> int:
        status = cython.cast(cython.int, RUNNING)
        while status == RUNNING:
            self._report()
            if not self.frontier.take_node():
                if self.is_doubtful and self.cutoff.closed_bound < self.cutoff.value():
                    return NUMERICAL_ERROR
                return OPTIMAL if self.incumbent.objective < INFINITY else INFEASIBLE
            if self._tree_is_worth_less_than_a_restart():
                self.propagator.backtrack(0)
                return RESTART
            status = self.monitor.poll()
            if status == RUNNING:
                if (
                    self.n_nodes >= self.node_limit
                    or self.monitor.iterations >= self.iteration_limit
                ):
                    return NODE_LIMIT
                self.n_nodes += 1
                status = self._process()
                self.is_at_root = False
        self._report()
        return status

    def _process(self) -> int:
        """Solve the node, and again each time that it is narrowed, until it is closed or split."""
        self.n_solves, self.is_exacting = 0, False
        if self.witness is not None:
            self.witness.enter()
        number, status = self.frontier.node.number, cython.cast(cython.int, RUNNING)
        while status == RUNNING and self.frontier.has_node and self.frontier.node.number == number:
            status = self._solve_node()
            self._check(INFINITY if status == INFEASIBLE else self.frontier.node.bound, b"the LP")
            if status == INFEASIBLE:
                self.frontier.close(INFINITY)
                return RUNNING
            if (
                status in (OPTIMAL, CUT_OFF, UNBOUNDED, NUMERICAL_ERROR)
                and self._close_if_cut_off()
            ):
                return RUNNING
            if status == OPTIMAL:
                status = self._after_optimum()
            elif status == UNBOUNDED:
                status = self._after_ray()
            elif status in (CUT_OFF, NUMERICAL_ERROR):
                status = self._settle()
        return status

    def _solve_node(self) -> int:
        """Propagate and solve the LP; update the node's bound and the pseudocosts."""
        self.n_solves += 1
        is_first, mark = one_if(self.is_at_root and self.n_solves == 1), self.domain.n_trail
        # The very first LP is the user's own relaxation, so that its certificate is of use.
        if not is_first and not self._propagate():
            return INFEASIBLE
        node, before = self.frontier.node, self.monitor.iterations
        self.relaxation.use_costs(not node.has_ray)
        cutoff = INFINITY if node.has_ray else self.cutoff.value()
        if self.is_exacting:
            status = self.relaxation.solve_finely(cutoff)
        else:
            status = self.relaxation.solve(cutoff)
        self.has_farkas = is_first == 1 and status == INFEASIBLE
        if not self.is_at_root:
            self._learn(status)
        if is_first:
            self.root_iterations += self.monitor.iterations - before
            self.frontier.tighten_root()
        else:
            self.tree_iterations += self.monitor.iterations - before + 2
        if node.branched >= 0 and self.n_solves == 1:
            self.branching.deductions.observe(
                node.branched, 1.0 if node.distance > 0.0 else -1.0, self.domain.n_trail - mark + 1
            )
        if status in (OPTIMAL, CUT_OFF) and not node.has_ray:
            objective = self.relaxation.objective
            self.frontier.node.bound = max(node.bound, self.cutoff.rounded_up(objective))
            if node.branched >= 0 and self.n_solves == 1:
                self.branching.pseudocosts.observe(
                    node.branched, node.distance, objective - node.parent_objective
                )
        return status

    def _learn(self, status: int) -> None:
        if status == INFEASIBLE:
            self.conflicts.learn(self.relaxation.farkas, INFINITY)
        elif status == CUT_OFF and self.conflicts.credit > 0:
            self.relaxation.write_duals()
            self.conflicts.learn(self.relaxation.farkas, self.cutoff.value())
            self.cutoff.note_closed(self.cutoff.value())

    def _propagate(self) -> int:
        if self.propagator.propagate():
            self.conflicts.propagate()
        holds = self.propagator.propagate()
        self._check(self.frontier.node.bound, b"propagation")
        return holds

    def _check(self, bound: float, step: Any) -> int:
        return 0 if self.witness is None else self.witness.check(bound, self.n_nodes, step)

    def _after_optimum(self) -> int:
        if self.is_at_root and self.n_solves == 1:
            return RUNNING  # the root has been propagated since
        if not self.branching.choose_violated(self.relaxation.x, self.incumbent.discrete.tolerance):
            return self._after_whole_point()
        if self.frontier.node.has_ray:
            return self._branch()
        if self.is_at_root:
            return self._work_on_root()
        if self.n_solves == 1 and self.frontier.plunge_depth == 0:
            self.heuristics.in_tree(self.tree_iterations)
        return RUNNING if self._close_if_cut_off() else self._branch_on_fraction()

    def _work_on_root(self) -> int:
        """Quick heuristics, cuts, the other heuristics; the LP is solved again between them."""
        self.frontier.root_costs.take(self.relaxation)
        if self.root_step == QUICK_HEURISTICS:
            self.root_step = CUTS
            self.heuristics.before_cuts(self.root_iterations)
            self._report()
            if not self._close_if_cut_off():
                self.frontier.tighten_root()
            return RUNNING
        if self.root_step == CUTS:
            self.root_step = OTHER_HEURISTICS
            if self._root_has_shrunk():
                return RESTART
            if self.cuts is not None:
                self.cuts.run(self.cut_rounds, self.cutoff.value())
                if self.is_main:
                    report_cuts(self.monitor, self.cuts)
                return RUNNING
        if self.root_step == OTHER_HEURISTICS:
            self.root_step = BRANCHING
            self.heuristics.at_root(self.root_iterations)
            self._report()
        if self._close_if_cut_off():
            return RUNNING
        if self.n_solves < SOLVES_ALLOWED:
            self.frontier.tighten_root()
        if self._root_has_shrunk() and not self.domain.is_empty:
            return RESTART
        if self.domain.is_empty or self.domain.n_changed > 0:
            return RUNNING
        return self._branch_on_fraction()

    def _root_has_shrunk(self) -> bool:
        return self.may_restart and self.frontier.fixed_share > RESTART_SHARE

    def _tree_is_worth_less_than_a_restart(self) -> bool:
        """A new incumbent may let the root fix much, while most of the gap is still open."""
        if not self.may_restart or self.is_at_root or self.frontier.root_is_empty:
            return False
        if self.frontier.fixed_share < LATE_RESTART_SHARE or self.cutoff.value() == INFINITY:
            return False
        root = self.frontier.root_costs.objective
        return self.frontier.bound() - root < LATE_RESTART_GAP * (self.cutoff.value() - root)

    def _branch_on_fraction(self) -> int:
        """Try the candidates if the budget allows, fix by reduced costs, and branch."""
        mark, is_narrowed = self.domain.n_trail, 0
        self.reduced_costs.take(self.relaxation)
        allowance = STRONG_SHARE * self.tree_iterations + (
            STRONG_ALLOWANCE if self.is_main else 0.02 * STRONG_ALLOWANCE
        )
        if (
            self.branching.is_fractional
            and self.n_solves < SOLVES_ALLOWED
            and self.strong.iterations < allowance
        ):
            is_narrowed = self.strong.improve(
                TRIAL_ITERATIONS + 2 * self.tree_iterations // self.n_nodes
            )
        self._check(self.frontier.node.bound, b"strong branching")
        self.reduced_costs.fix(self.domain, self.cutoff)
        self._check(self.frontier.node.bound, b"reduced-cost fixing")
        if not self.is_at_root:
            self.frontier.keep_changes(mark)
        return RUNNING if is_narrowed else self._branch()

    def _after_whole_point(self) -> int:
        x = self.relaxation.x
        if not self.frontier.node.has_ray:
            self.incumbent.offer(x)
        elif self.incumbent.try_rounded(x) or self._has_completion(x):
            return self._prove_unbounded()
        if self._close_if_cut_off():
            return RUNNING
        # Rounding within the tolerance made the point worse, or infeasible.
        if self.branching.choose_violated(x, 0.0):
            return self._branch()
        if self.is_exacting:
            return self._settle()
        self.is_exacting = True
        return RUNNING

    def _has_completion(self, x: Doubles) -> int:
        status = self.incumbent.complete(x, self.domain)
        return one_if(status in (OPTIMAL, UNBOUNDED))

    def _after_ray(self) -> int:
        """With rational data, an integer problem with a ray is unbounded if it is feasible.

        That does not hold across gaps and sets, so those are settled first.
        """
        if self.branching.choose_open_condition():
            return self._branch()
        self.frontier.node.has_ray, self.frontier.node.ray_path = True, self.frontier.node.path
        return RUNNING

    def _prove_unbounded(self) -> int:
        """Pair the point just found with the ray of the ancestor in which it was sought."""
        copy(self.incumbent.x, self.incumbent.trial, self.problem.n_cols)
        if self.incumbent.parent is not None:
            return UNBOUNDED  # a suspicion: the proof must be on the user's model
        self.frontier.go_to(self.frontier.node.ray_path)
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
        status = self.incumbent.complete(x, self.domain)
        if status in (TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED):
            return status
        if status == INFEASIBLE:
            self.frontier.close(INFINITY)
        elif status == OPTIMAL and not self.frontier.node.has_ray:
            if self.incumbent.trial_objective < self.cutoff.value():
                self.is_doubtful = True  # the original model could not match this point
            self.frontier.close(self.incumbent.trial_objective)
        else:
            self.is_doubtful = True
            self.frontier.close(self.frontier.node.bound)
        return RUNNING

    def _branch(self) -> int:
        if self.is_at_root:
            self.frontier.tighten_root()
            self.conflicts.note_root()
        if not self.domain.is_empty:
            self.frontier.branch(self.branching)
        return RUNNING

    def _close_if_cut_off(self) -> bool:
        if self.frontier.node.bound < self.cutoff.value():
            return False
        self.frontier.close(self.frontier.node.bound)
        return True

    def _report(self) -> int:
        if self.is_main and (self.monitor.logging or self.monitor.has_callback):
            report_progress(self.monitor, self.frontier, self.n_nodes, self.bound())
        return 0
