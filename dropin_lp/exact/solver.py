"""From the floating-point method's last basis to one that proves its answer exactly.

After Gleixner and Steffy, "Linear programming using limited-precision oracles". Most bases are
exactly optimal as they come. Any other is refined, while floating point makes headway. Exact pivots
do the rest; they are slow, but always end.
"""

from __future__ import annotations

import numpy as np

from dropin_lp.core.model_data import ModelData
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.rationals import Integers
from dropin_lp.core.solution import Status, Vector
from dropin_lp.exact.integer_matrix import Mask
from dropin_lp.exact.limits import LimitReached
from dropin_lp.exact.oracle import count_pivot
from dropin_lp.exact.pivots import Infeasible, Unbounded, dual_step, primal_step, violation_rates
from dropin_lp.exact.rational_lp import RationalLp
from dropin_lp.exact.refiner import Proposal, Refiner
from dropin_lp.exact.vertex import Statuses, Vertex

Outcome = Vertex | Infeasible | Unbounded

ROUNDS_ALLOWED = 30  # of refinement
FAILURES_ALLOWED = 3  # rounds that end in numerical trouble, or at a basis seen before


class ExactSolver:
    """For an LP in which no lower bound exceeds its upper. Limits raise ``LimitReached``."""

    def __init__(self, model: ModelData, options: Options, monitor: Monitor) -> None:
        self.model, self.options, self.monitor = model, options, monitor
        self.lp = RationalLp(model)
        self.n_rounds = self.n_pivots = self._n_failures = 0
        self._refiner: Refiner | None = None
        self._proposed: set[bytes] = set()
        self._pivoted: set[bytes] = set()
        self._has_cycled = False

    def solve(self, start: Proposal) -> Outcome:
        """Return an optimal vertex, or the proof that there is none."""
        outcome = self._follow(start)
        seems_infeasible = start.status is Status.INFEASIBLE
        while isinstance(outcome, Vertex) and not is_optimal(outcome):
            if self.n_rounds < ROUNDS_ALLOWED and self._n_failures < FAILURES_ALLOWED:
                proposal = self._refine(outcome, seems_infeasible and not outcome.is_feasible)
                seems_infeasible = proposal.status is Status.INFEASIBLE
                outcome = self._follow(proposal)
            else:
                outcome = self._pivot(outcome)
        return outcome

    def _refine(self, vertex: Vertex, ignores_costs: bool) -> Proposal:
        self._refiner = self._refiner or Refiner(Problem(self.model), self.options, self.monitor)
        self.n_rounds += 1
        proposal = self._refiner.propose(vertex, ignores_costs)
        is_verdict = proposal.status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)
        self._n_failures += _is_repeated(proposal.statuses, self._proposed) or not is_verdict
        return proposal

    def _follow(self, proposal: Proposal) -> Outcome:
        """Go to the basis, and make the step that floating point found to be without end."""
        vertex = Vertex(self.lp, proposal.statuses, self.monitor)
        if proposal.farkas is not None and not vertex.is_feasible:
            weights = np.concatenate((proposal.farkas @ self.model.A, proposal.farkas))
            return self._count(dual_step(vertex, _largest(weights, vertex.violation_signs != 0)))
        if proposal.ray is not None and vertex.is_feasible and vertex.has_wrong_cost.any():
            rates = np.concatenate((proposal.ray, self.model.A @ proposal.ray))
            entering = _largest(rates, vertex.has_wrong_cost)
            return self._count(primal_step(vertex, entering, vertex.reduced_costs.numerators))
        return vertex

    def _pivot(self, vertex: Vertex) -> Outcome:
        """Keep the feasibility that holds; if neither does, lessen the sum of the violations."""
        self._has_cycled = self._has_cycled or _is_repeated(vertex.statuses, self._pivoted)
        signs = vertex.violation_signs
        if not vertex.has_wrong_cost.any():
            violations = np.where(signs > 0, *reversed(vertex.gaps))
            leaving = self._choose(violations, signs != 0, -1)
            return self._count(dual_step(vertex, leaving))
        rates: Integers | Infeasible = vertex.reduced_costs.numerators
        if not vertex.is_feasible:
            rates = violation_rates(vertex, signs.astype(object))
        if isinstance(rates, Infeasible):
            return rates
        entering = self._choose(rates, vertex.improving(rates), 1)
        return self._count(primal_step(vertex, entering, rates))

    def _choose(self, merits: Integers, among: Mask, power: int) -> int:
        """Dantzig's rule, on the merits times that power of the scales; or Bland's."""
        candidates = np.flatnonzero(among).tolist()
        if self._has_cycled:
            return candidates[0]
        merit, scale = merits.tolist(), self.lp.scale.tolist()
        return max(candidates, key=lambda k: merit[k].bit_length() + power * scale[k].bit_length())

    def _count(self, outcome: Outcome) -> Outcome:
        if isinstance(outcome, Vertex):
            limit = self.options.iteration_limit
            if limit is not None and self.monitor.iterations >= limit:
                raise LimitReached(Status.ITERATION_LIMIT)
            self.n_pivots += 1
            count_pivot(self.monitor)
        return outcome


def _is_repeated(statuses: Statuses, seen: set[bytes]) -> bool:
    count = len(seen)
    seen.add(statuses.tobytes())
    return len(seen) == count


def is_optimal(vertex: Vertex) -> bool:
    return vertex.is_feasible and not vertex.has_wrong_cost.any()


def _largest(values: Vector, among: Mask) -> int:
    return int(np.where(among, abs(values), -1.0).argmax())
