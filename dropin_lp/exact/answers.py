"""An exact outcome as a ``Solution`` in the model's own terms. Its floats are rounded from it."""

from __future__ import annotations

import numpy as np

from dropin_lp.core.exact_solution import ExactSolution, Proven
from dropin_lp.core.inputs import read_only
from dropin_lp.core.rationals import Rationals, quotient
from dropin_lp.core.solution import Basis, Solution, Status
from dropin_lp.exact.pivots import Infeasible, Unbounded
from dropin_lp.exact.solver import Outcome
from dropin_lp.exact.vertex import AT_LOWER, AT_UPPER, Vertex


def solution_of(outcome: Outcome) -> Solution:
    if isinstance(outcome, Infeasible):
        farkas = _normalised(outcome.vertex.lp.multipliers_of(outcome.weights))
        exact = ExactSolution("infeasible", farkas=farkas)
        basis = _basis(outcome.vertex)
        return Solution(Status.INFEASIBLE, basis=basis, farkas=farkas.floats(), exact=exact)
    if isinstance(outcome, Unbounded):
        ray = _normalised(outcome.vertex.lp.columns_of(outcome.ray))
        return _with_point(Status.UNBOUNDED, "unbounded", outcome.vertex, ray=ray)
    lp, (numerators, denominator) = outcome.lp, outcome.reduced_costs
    signed = Rationals(lp.sense * numerators, denominator)
    duals = {"row_duals": lp.multipliers_of(signed), "reduced_costs": lp.columns_of(signed)}
    solution = _with_point(Status.OPTIMAL, "optimal", outcome, **duals)
    solution.dual_residual, solution.basis = 0.0, _basis(outcome, with_sides=True)
    return solution


def feasible_point(vertex: Vertex) -> Solution:
    return _with_point(Status.OPTIMAL, "feasible", vertex)


def _with_point(status: Status, proven: Proven, vertex: Vertex, **vectors: Rationals) -> Solution:
    lp, values = vertex.lp, vertex.values
    vectors |= {"x": lp.columns_of(values), "row_activity": lp.activities_of(values)}
    objective = lp.objective(values)
    solution = Solution(status, quotient(*objective.as_integer_ratio()), primal_residual=0.0)
    solution.basis, solution.exact = _basis(vertex), ExactSolution(proven, objective, **vectors)
    for name, vector in vectors.items():
        setattr(solution, name, vector.floats())
    return solution


def _basis(vertex: Vertex, with_sides: bool = False) -> Basis:
    """``with_sides`` puts a fixed variable on the side that its reduced cost names."""
    statuses, n_cols = vertex.statuses.copy(), vertex.lp.n_cols
    if with_sides:
        fixed = vertex.lp.is_fixed & ~vertex.is_basic
        statuses[fixed] = np.where(vertex.reduced_costs.numerators[fixed] < 0, AT_UPPER, AT_LOWER)
    return Basis(read_only(statuses[:n_cols]), read_only(statuses[n_cols:]))


def _normalised(direction: Rationals) -> Rationals:
    return Rationals(direction.numerators, abs(direction.numerators).max())
