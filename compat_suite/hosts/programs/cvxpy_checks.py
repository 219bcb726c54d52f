"""Check what a solve left in a CVXPY problem by evaluating the user's own expressions."""

from __future__ import annotations

from typing import Any

import cvxpy as cp
import numpy as np
from scipy.sparse import issparse

from compat_suite.hosts.programs.arrays import Arrays, check_point
from compat_suite.hosts.programs.cvxpy_leaves import Unknown
from compat_suite.hosts.programs.cvxpy_referee import Referee, has_integers, minimum_of
from compat_suite.hosts.programs.proof import TOLERANCE, are_close, judge
from compat_suite.hosts.programs.verdict import require


def check_values(problem: Any, unknowns: list[Unknown]) -> None:
    claimed = problem.solution.opt_val
    require(are_close(claimed, problem.value), f"optimum {claimed}, but {problem.value} at x")
    for constraint in problem.constraints:
        excess = np.max(constraint.violation())
        require(excess <= TOLERANCE, f"{constraint} is violated by {excess}")
    used = {variable.id for variable in problem.variables()}
    for unknown in unknowns:
        if unknown.variable.id in used:
            _check_domain(unknown)
    if has_integers(problem):
        solved = problem.solver_stats.extra_stats
        arrays = Arrays._make(getattr(solved.model, name) for name in Arrays._fields)
        check_point(arrays._replace(A=solved.model.A.toarray()), solved.solution.x)


def check_duals(problem: Any) -> None:
    """At right duals, the Lagrangian has the problem's minimum.

    It is convex, so a box about our point hides nothing, and keeps rounding from unbounding it.
    """
    ours, is_minimum = minimum_of(problem), isinstance(problem.objective, cp.Minimize)
    lagrangian = problem.objective.expr if is_minimum else -problem.objective.expr
    for constraint in problem.constraints:
        weights = np.reshape(constraint.dual_value, constraint.shape)
        if isinstance(constraint, cp.constraints.Inequality):
            require(weights.min() >= -TOLERANCE, f"{constraint} has a negative dual")
            weights = np.maximum(weights, 0)
        lagrangian += cp.sum(cp.multiply(weights, constraint.expr))
    box = [cp.abs(variable - _value(variable)) <= 1 for variable in problem.variables()]
    referee = Referee(cp.Problem(cp.Minimize(lagrangian), box))
    judge(ours, referee.minimum(), "the Lagrangian at our duals", referee.proved_minimum)


def _check_domain(unknown: Unknown) -> None:
    variable, value = unknown.variable, _value(unknown.variable)
    lower, upper = unknown.bounds_now()
    if variable.attributes["nonneg"] or variable.attributes["pos"]:
        lower = np.maximum(lower, 0)
    if variable.attributes["nonpos"] or variable.attributes["neg"]:
        upper = np.minimum(upper, 0)
    excess = np.max(np.maximum(lower - value, value - upper))
    require(excess <= TOLERANCE, f"{variable} is outside its bounds by {excess}")
    is_integral = value == np.round(value)
    require(np.all(is_integral, where=unknown.is_integer), f"{variable} = {value} is not integral")


def _value(variable: Any) -> Any:
    return variable.value.toarray() if issparse(variable.value) else np.asarray(variable.value)
