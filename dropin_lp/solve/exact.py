"""The route of ``exact=True``: from a floating-point answer to a proven one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from dropin_lp.core.exact_solution import ExactSolution
from dropin_lp.core.model_data import ModelData
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.rationals import rationals_of
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, relative_gap
from dropin_lp.core.tolerances import CONFIRMED_OBJECTIVE
from dropin_lp.core.wording import counted
from dropin_lp.exact.answers import feasible_point, solution_of
from dropin_lp.exact.discrete import relaxation, with_choices_of
from dropin_lp.exact.limits import LimitReached
from dropin_lp.exact.rational_lp import RationalLp
from dropin_lp.exact.refiner import Proposal
from dropin_lp.exact.solver import ExactSolver, Outcome, is_optimal
from dropin_lp.exact.vertex import Vertex
from dropin_lp.solve import lp
from dropin_lp.solve.network import slack_basis
from dropin_lp.solve.verdict import VERDICTS
from dropin_lp.verify.certificates import has_crossed_bounds

ONLY_IN_TOLERANCE = "the best point found is feasible within the tolerances, but not exactly"
NOT_RELAXED = "infeasibility is not proven exactly: it rests on the search, in floating point"
UNFINISHED = "a limit was reached before the answer was proven exactly"

_SEARCH_SHARE = 0.9  # of the time limit; the rest is for proving the search's best point
_FINEST = 1e-10


def solve(
    model: ModelData, options: Options, approximate: Callable[[Options], Solution], monitor: Monitor
) -> Solution:
    """``approximate`` solves in floating point, with a clock and a count of pivots of its own."""
    solution = _attempt(model, options, approximate, monitor, 0)
    if solution.status is Status.NUMERICAL_ERROR and solution.doubt == ONLY_IN_TOLERANCE:
        monitor.note_recovery("search again with the finest tolerances")
        finest = options._replace(primal_tolerance=_FINEST, integer_tolerance=_FINEST)
        solution = _attempt(model, finest, approximate, monitor, solution.iterations)
    solution.iterations += monitor.iterations
    solution.seconds = monitor.elapsed()
    if monitor.log:
        monitor.log(f"Exact: {solution.exact or solution.doubt or solution.status}")
    return solution


def confirms(model: ModelData, found: Solution, monitor: Monitor) -> bool:
    """Return whether the basis of an LP's optimum is exactly optimal, with about its objective."""
    assert found.basis is not None and found.objective is not None
    statuses = np.r_[found.basis.col_status, found.basis.row_status]
    try:
        vertex = Vertex(RationalLp(model), statuses, monitor)
        objective = solution_of(vertex).objective if is_optimal(vertex) else None
    except LimitReached:
        return False
    return objective is not None and (
        abs(objective - found.objective) <= CONFIRMED_OBJECTIVE * max(1.0, abs(objective))
    )


def _attempt(
    model: ModelData,
    options: Options,
    approximate: Callable[[Options], Solution],
    monitor: Monitor,
    n_pivots: int,
) -> Solution:
    """The count of its result includes the ``n_pivots`` before, but not those of ``monitor``."""
    seconds = max(options.time_limit - monitor.elapsed(), 0.0)
    seconds *= 1.0 if model.is_lp else _SEARCH_SHARE
    rough = options._replace(exact=False, verbose=False, crossover=True, time_limit=seconds)
    found = approximate(_after(rough, n_pivots + monitor.iterations))
    n_pivots += found.iterations
    solution = _proven(model, found, _after(rough, n_pivots), monitor)
    solution.iterations, solution.ipm_iterations = n_pivots, found.ipm_iterations
    solution.crossover_iterations, solution.history = found.crossover_iterations, found.history
    return solution


def _after(options: Options, n_pivots: int) -> Options:
    limit = options.iteration_limit
    return options._replace(iteration_limit=limit and max(limit - n_pivots, 0))


def _proven(model: ModelData, found: Solution, options: Options, monitor: Monitor) -> Solution:
    """Return what can be proven, going on from ``found``. Both are in the model's own sense."""
    try:
        if model.is_lp:
            return _answer(model, _outcome(model, found, options, monitor))
        if found.status is not Status.INFEASIBLE and has_crossed_bounds(Problem(relaxation(model))):
            bound = -np.inf if model.maximize else np.inf  # they cross within the tolerance
            found = Solution(Status.INFEASIBLE, nodes=found.nodes, bound=bound)
        if found.x is not None:
            return _proven_point(model, found, options, monitor)
        if found.status is Status.INFEASIBLE:
            return _proven_infeasible(model, found, options, monitor)
        return found
    except LimitReached as limit:
        if model.is_lp:
            return Solution(limit.status, basis=found.basis)
        status = limit.status if found.status in VERDICTS else found.status
        return replace(found, status=status, farkas=None, ray=None, doubt=UNFINISHED)


def _proven_point(
    model: ModelData, found: Solution, options: Options, monitor: Monitor
) -> Solution:
    """Keep the discrete choices, and solve for the other values."""
    assert found.x is not None
    rest = with_choices_of(model, found.x)
    outcome = _outcome(rest, None, options, monitor)
    exact = feasible_point(outcome) if isinstance(outcome, Vertex) else _answer(rest, outcome)
    if exact.status is Status.INFEASIBLE:
        status = Status.NUMERICAL_ERROR if found.status in VERDICTS else found.status
        return Solution(status, nodes=found.nodes, bound=found.bound, doubt=ONLY_IN_TOLERANCE)
    exact.basis, exact.nodes = None, found.nodes
    if exact.status is Status.UNBOUNDED:
        return replace(exact, bound=np.inf if model.maximize else -np.inf)
    assert exact.objective is not None and found.bound is not None
    bound = (max if model.maximize else min)(found.bound, exact.objective)
    gap = relative_gap(exact.objective, bound)
    return replace(exact, status=found.status, ray=found.ray, bound=bound, gap=gap)


def _proven_infeasible(
    model: ModelData, found: Solution, options: Options, monitor: Monitor
) -> Solution:
    relaxed = relaxation(model)
    exact = _answer(relaxed, _outcome(relaxed, None, options, monitor))
    if exact.status is Status.INFEASIBLE:
        return replace(found, farkas=exact.farkas, exact=exact.exact)
    return replace(found, farkas=None, doubt=NOT_RELAXED)


def _outcome(
    model: ModelData, found: Solution | None, options: Options, monitor: Monitor
) -> Outcome | None:
    """Solve an LP exactly, from an answer if there is one. Return None if two bounds cross."""
    problem = Problem(model)
    if has_crossed_bounds(problem):
        return None
    if found is None:
        settings = Settings(options._replace(algorithm="auto"))
        found = lp.solve(problem, settings, monitor, None, None)[0]
    if found.status not in VERDICTS:
        raise LimitReached(found.status)
    basis, solver = found.basis, ExactSolver(model, options, monitor)
    statuses = np.r_[basis.col_status, basis.row_status] if basis else slack_basis(problem)
    outcome = solver.solve(Proposal(found.status, statuses, found.farkas, found.ray))
    if monitor.log:
        rounds, pivots = counted(solver.n_rounds, "round"), counted(solver.n_pivots, "pivot")
        monitor.log(f"Exact arithmetic: {rounds} of refinement, {pivots}")
    return outcome


def _answer(model: ModelData, outcome: Outcome | None) -> Solution:
    if outcome is not None:
        return solution_of(outcome)
    no_weights = rationals_of(np.zeros(model.n_rows))
    return Solution(Status.INFEASIBLE, exact=ExactSolution("infeasible", farkas=no_weights))
