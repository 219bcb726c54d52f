"""Random CVXPY programs with a quadratic objective, each solved again after its parameter changes.

CVXPY itself evaluates the point. Clarabel referees the status and the value, unless our answer to
the compiled problem proves itself and our point is feasible and no worse.
"""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterator
from typing import Any

import cvxpy as cp
import numpy as np
from numpy.random import Generator

from compat_suite import report
from compat_suite.quadratic.judge import faults_of
from compat_suite.report import Record, Report
from dropin_lp import DropinCvxpySolver

TOLERANCE = 1e-5  # Clarabel's own errors reach a tenth of it


def run(seed: int, count: int) -> Report:
    rows: list[Record] = []
    totals = Counter(programs=count)
    for number in range(count):
        for status, faults in examine(seed, number):
            totals[status] += 1
            if faults:
                rows.append({"instance": f"program {number}", **report.outcome(faults)})
                report.failures(rows[-1:])
    print(", ".join(f"{number} {name}" for name, number in totals.items()))
    print(f"{len(rows)} solves FAILED." if rows else "Every answer is confirmed.")
    return Report(rows, dict(totals), not rows)


def examine(seed: int, number: int) -> Iterator[tuple[str, list[str]]]:
    rng = np.random.default_rng([seed, number])
    problem, parameter = _program(rng)
    twin = cp.Problem(problem.objective, problem.constraints)  # each keeps its compiled form
    for _ in range(2):
        parameter.value = rng.integers(-3, 4, parameter.shape)
        with warnings.catch_warnings(action="ignore"):
            yield _judged(problem, twin)


def _judged(problem: Any, twin: Any) -> tuple[str, list[str]]:
    try:
        value = problem.solve(solver=DropinCvxpySolver())
    except cp.SolverError as error:
        return "failed", [str(error)]
    solved = problem.solver_stats.extra_stats
    faults = faults_of(solved.model, solved.solution)
    if problem.status == cp.OPTIMAL:
        violation = max((np.max(each.violation()) for each in problem.constraints), default=0.0)
        faults += [f"a constraint is violated by {violation:.1e}"] * bool(violation > 1e-6)
        faults += ["the value is not that of the point"] * _differ(problem.solution.opt_val, value)
    try:
        theirs = twin.solve(solver="CLARABEL")
    except cp.SolverError:
        return "without a referee", faults
    if twin.status.endswith("inaccurate") or twin.status == cp.USER_LIMIT:
        return "without a referee", faults
    if problem.status == twin.status and not _differ(value, theirs):
        return problem.status, faults
    if problem.status == cp.INFEASIBLE and twin.status == cp.UNBOUNDED:  # it may be both
        return problem.status, faults
    return problem.status, [*faults, f"{problem.status} at {value}, but {twin.status} at {theirs}"]


def _differ(ours: float, theirs: float) -> bool:
    return bool(ours != theirs and not abs(ours - theirs) <= TOLERANCE * max(1.0, abs(theirs)))


def _program(rng: Generator) -> tuple[Any, Any]:
    n = int(rng.integers(1, 9))
    kinds: list[dict[str, Any]] = [{}, {}, {"nonneg": True}, {"bounds": [-2, 3]}]
    attributes = kinds[rng.integers(4)]
    x, parameter = cp.Variable(n, **attributes), cp.Parameter(n)

    def numbers(*shape: int) -> Any:
        return rng.integers(-3, 4, shape).astype(float)

    def affine() -> Any:
        m = int(rng.integers(1, n + 3))
        return [x, x - parameter, numbers(m, n) @ x - numbers(m)][rng.integers(3)]

    def form() -> Any:
        root = numbers(int(rng.integers(1, n + 2)), n)
        return cp.quad_form(x, cp.psd_wrap(root.T @ root))

    quadratic = [
        form,
        lambda: cp.sum_squares(affine()),
        lambda: cp.sum(cp.huber(affine(), 1.5)),
        lambda: cp.quad_over_lin(affine(), 4),
        lambda: cp.square(cp.sum(affine())),
        lambda: cp.sum(cp.square(cp.pos(affine()))),
    ]
    linear = [lambda: cp.norm1(affine()), lambda: cp.max(affine()), lambda: numbers(n) @ x + 7]
    limits = [
        lambda: affine() <= rng.integers(0, 5),
        lambda: x >= -1,
        lambda: cp.sum(x) == 1,
        lambda: numbers(n) @ x == cp.sum(parameter),
        lambda: cp.norm_inf(affine()) <= 4,
        lambda: cp.norm1(x) <= 3,
    ]

    def some(makers: list[Any], least: int, most: int) -> list[Any]:
        return [makers[k]() for k in rng.integers(len(makers), size=rng.integers(least, most + 1))]

    cost = sum(some(quadratic, 1, 2) + some(linear, 0, 2)) + parameter @ x
    objective = cp.Minimize(cost) if rng.random() < 0.7 else cp.Maximize(-cost)
    return cp.Problem(objective, some(limits, 0, 3)), parameter
