"""The route of an LP: presolve, a method, verification, and recovery if the answer falls short."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import cython
import numpy as np

from dropin_lp.core.solution import BasisStatus, Solution, Status, Vector
from dropin_lp.core.units import Units
from dropin_lp.simplex.recovery import Recovery
from dropin_lp.solve.doubts import UNSETTLED
from dropin_lp.solve.method import Method
from dropin_lp.solve.shortcut import shortcut
from dropin_lp.solve.verdict import VERDICTS, verified_interior

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.simplex.solver import Simplex
    from dropin_lp.solve.doubts import needs_recovery
    from dropin_lp.solve.lp_units import as_users, put_within_bounds, units_to_try
    from dropin_lp.solve.verdict import verified
    from dropin_lp.solve.warm_start import Findings, WarmStart

_BASIC = int(BasisStatus.BASIC)
_FAILED = cython.declare(object, Status.NUMERICAL_ERROR)


def solve(
    problem: Problem,
    settings: Settings,
    monitor: Monitor,
    warm: WarmStart | None,
    x0: Vector | None,
) -> tuple[Solution, WarmStart | None]:
    """Return the solution, and what the next solve can start from."""
    algorithm, method = settings.options.algorithm, Method(settings, monitor)
    x0 = None if algorithm in ("dual", "ipm") else x0
    findings = Findings() if warm is None or warm.findings is None else warm.findings
    solution, simplex = _solve(problem, method, None if algorithm == "ipm" else warm, x0, findings)
    first = solution
    if solution.doubt and solution.x is not None:
        refiner = findings.refiner(False)
        if refiner.may_spare(problem, settings, solution, simplex):
            solution.doubt = None
        else:
            solution = refiner.refined(problem, settings, monitor, solution)
    if units := units_to_try(problem, solution, settings, findings):
        solution = _solve_in(units, problem, method, solution, findings)
    if solution is not first and not _have_same_basics(first, solution):
        simplex = None
    put_within_bounds(problem, solution, settings.primal_tolerance)
    if method.ipm_iterations or method.crossover_iterations:
        solution.ipm_iterations = method.ipm_iterations
        solution.crossover_iterations = method.crossover_iterations
    if solution.basis is None or solution.status is _FAILED:
        return solution, None
    if simplex is None and solution.status is Status.INFEASIBLE:
        return solution, None  # its basis is no better than a cold start
    warm = WarmStart(solution.basis, simplex, settings.options)
    warm.findings = findings
    return solution, warm


def _have_same_basics(one: Solution, other: Solution) -> bool:
    """Return whether both are optima, and the solver of the one can go on from the other."""
    if not (one.basis and other.basis and one.status is other.status is Status.OPTIMAL):
        return False
    cols = one.basis.col_status, other.basis.col_status
    rows = one.basis.row_status, other.basis.row_status
    return all(np.array_equal(a == _BASIC, b == _BASIC) for a, b in (cols, rows))


def _solve(
    problem: Problem, method: Method, warm: WarmStart | None, x0: Vector | None, findings: Findings
) -> tuple[Solution, Simplex | None]:
    """Return the verified answer, and the solver that holds its factors if there is one."""
    settings, monitor = method.settings, method.monitor
    # A callback is promised each pivot's point in the model's own variables.
    has_choice = x0 is None and monitor.callback is None
    found = suspicion = None
    if has_choice and (warm is None or not warm.needs_simplex):
        found = shortcut(problem, method, warm)
    if found is not None and isinstance(found, Status):
        if found not in VERDICTS:
            return Solution(found), None
        suspicion = found
    elif found is not None:
        if found.status is not Status.NUMERICAL_ERROR:
            return found, None
        assert found.basis is not None
        warm = WarmStart(found.basis)
    if warm is None:
        simplex = Simplex(problem, settings, monitor)
    else:
        simplex = warm.solver(problem, settings, monitor)
    if x0 is not None:
        simplex.start_at(np.nan_to_num(x0))
    elif suspicion and suspicion is Status.INFEASIBLE:
        simplex.suspect_infeasibility()
    is_cold = warm is None and x0 is None and suspicion is None
    if is_cold:
        code = method.solve(simplex, partial(verified_interior, problem, settings=settings))
    else:
        code = simplex.solve(settings.options.algorithm == "primal")
    if method.interior_optimum:
        return method.interior_optimum, None
    solution = verified(simplex, code, problem, settings, False, findings.may_be_wedged(problem))
    if not needs_recovery(solution):
        return solution, simplex
    recovery = Recovery(problem, settings, monitor, simplex)
    for retried in recovery.attempts(code):
        other = verified(simplex, retried, problem, settings, recovery.is_widened)
        if not needs_recovery(other):
            return other, None
        solution = other if solution.status is Status.NUMERICAL_ERROR else solution
    return solution, None


def _solve_in(
    units: Units, problem: Problem, method: Method, first: Solution, findings: Findings
) -> Solution:
    """Go on from the first answer's basis. That answer stays if no other checks, in doubt."""
    settings, monitor = method.settings, method.monitor
    monitor.note_recovery("solve in other units")
    monitor.mute()
    assert first.basis is not None
    found, simplex = _solve(units.problem, method, WarmStart(first.basis), None, Findings())
    if found.doubt and found.x is not None:
        found = findings.refiner(True).refined(units.problem, settings, monitor, found, simplex)
    solution = as_users(units, problem, found, settings)
    if solution.doubt and not found.doubt:
        solution = findings.refiner(False).refined(problem, settings, monitor, solution)
    if solution.status is not Status.NUMERICAL_ERROR or first.status is Status.NUMERICAL_ERROR:
        return solution
    return replace(first, doubt=first.doubt or UNSETTLED)
