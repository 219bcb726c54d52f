"""CVXPY programs: expression trees against a referee, and cones that must be refused."""

from __future__ import annotations

import math
from typing import Any

import cvxpy as cp
import numpy as np
from numpy.random import Generator

import dropin_lp
from compat_suite.hosts.programs import cvxpy_models, whole_rows
from compat_suite.hosts.programs.choice import pick
from compat_suite.hosts.programs.cvxpy_checks import check_duals, check_values
from compat_suite.hosts.programs.cvxpy_leaves import Leaves
from compat_suite.hosts.programs.cvxpy_referee import (
    Referee,
    clear_values,
    has_integers,
    minimum_of,
)
from compat_suite.hosts.programs.proof import are_close, judge
from compat_suite.hosts.programs.verdict import Show, WrongAnswer, require

_ROUTES = ("object", "object", "name", "default")
_EXACT = {"mip_rel_gap": 0, "mip_abs_gap": 0, "time_limit": 20}  # reaching the limit is a fault
_ALGORITHMS = ("auto", "auto", "auto", "primal", "ipm")
_DUALS_SHARE = 0.15  # of the optimal LPs; the check costs another compilation


def run_program(rng: Generator, show: Show) -> str:
    kind = pick(rng, ["LP"] * 13 + ["MILP"] * 4 + ["cone"] * 2 + ["whole rows"])
    if kind == "cone":
        return _run_cone(rng, show)
    if kind == "whole rows":
        return _run_whole_rows(rng, show)
    return _run_trees(rng, kind == "MILP", show)


def _run_trees(rng: Generator, is_integer: bool, show: Show) -> str:
    """Solve, and with parameters solve again. The outcome is that of the first disagreement."""
    leaves = Leaves(rng, is_integer)
    problem = cvxpy_models.linear_problem(rng, leaves)
    referee, route = Referee(problem), pick(rng, _ROUTES)
    show(problem)
    show([(v.name(), {k: a for k, a in v.attributes.items() if a}) for v in problem.variables()])
    outcomes = []
    for _ in range(2 if problem.parameters() else 1):
        show({parameter.name(): parameter.value for parameter in problem.parameters()})
        try:
            theirs = referee.minimum()
        except Exception as error:  # none of our code has run
            show(repr(error))
            return "skipped: CVXPY fails without dropin_lp"
        if rng.random() < 0.7 or cp.sum_largest in problem.atoms():
            clear_values(problem)  # otherwise CVXPY compiles with the referee's values in place
        ours = _checked_minimum(rng, problem, leaves, route, show)
        outcomes.append(judge(ours, theirs, referee.name, referee.proved_minimum))
        leaves.change_parameters()
    return f"{'MILP' if has_integers(problem) else 'LP'}: {max(outcomes, key=_is_proved)}"


def _is_proved(outcome: str) -> bool:
    return "proved" in outcome


def _checked_minimum(rng: Generator, problem: Any, leaves: Leaves, route: str, show: Show) -> float:
    options = {"algorithm": pick(rng, _ALGORITHMS), "presolve": bool(rng.random() < 0.8)}
    show((route, options))
    _solve(problem, route, **options)
    ours = minimum_of(problem)
    require(not math.isnan(ours), f"status {problem.status}")
    if problem.status == cp.OPTIMAL:
        check_values(problem, leaves.unknowns)
        if problem.constraints and not has_integers(problem) and rng.random() < _DUALS_SHARE:
            check_duals(problem)
    return ours


def _solve(problem: Any, route: str, **options: Any) -> None:
    if route != "object":
        dropin_lp.install(default=route == "default")
    solver = {"object": dropin_lp.DropinCvxpySolver(), "name": "DROPIN", "default": None}[route]
    try:
        problem.solve(solver=solver, **_EXACT, **options)
    finally:
        dropin_lp.uninstall()
    require(problem.solver_stats.solver_name == "DROPIN", "the solve did not reach dropin_lp")


def _run_whole_rows(rng: Generator, show: Show) -> str:
    arrays = whole_rows.draw(rng)
    show(arrays)
    x = cp.Variable(arrays.c.size, integer=True)
    constraints = [x >= 0, x <= arrays.col_upper]
    if np.isfinite(arrays.row_lower).all():
        constraints.append(arrays.A @ x >= arrays.row_lower)
    if np.isfinite(arrays.row_upper).all():
        constraints.append(arrays.A @ x <= arrays.row_upper)
    problem = cp.Problem(cp.Minimize(arrays.c @ x), constraints)
    _solve(problem, pick(rng, _ROUTES))
    require(problem.status in (cp.OPTIMAL, cp.INFEASIBLE), f"status {problem.status}")
    return whole_rows.judge(arrays, x.value)


def _run_cone(rng: Generator, show: Show) -> str:
    cone = pick(rng, list(cvxpy_models.CONES))
    problem, route = cvxpy_models.conic_problem(rng, cone), pick(rng, [*_ROUTES, "default"])
    show((cone, route))
    show(problem)
    if route == "default":
        return _check_passed_on(problem)
    try:
        _solve(problem, route)
    except cp.SolverError as error:
        require("stopped" not in str(error), f"a problem with {cone} reached the engine")
        return "cone: refused"
    raise WrongAnswer(f"a problem with {cone} was not refused")


def _check_passed_on(problem: Any) -> str:
    usual = cp.Problem(problem.objective, problem.constraints)
    usual.solve()
    dropin_lp.install(default=True)
    problem.solve()
    name = problem.solver_stats.solver_name
    require(name == usual.solver_stats.solver_name, f"a cone went to {name}")
    require(are_close(problem.value, usual.value), f"{problem.value}, but {usual.value} before")
    return "cone: left to the usual solver"
