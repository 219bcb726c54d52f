"""Whole calls of ``problem.solve`` on the usual kinds of QP, with us and with Clarabel.

The formulations are those of the benchmarks in Stellato and others, OSQP: an operator splitting
solver for quadratic programs, and of CVXPY's example of trend filtering.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import cvxpy as cp
import numpy as np
from numpy.random import Generator
from scipy import sparse

from compat_suite import report
from compat_suite.benchmarks import timing
from compat_suite.errors import UsageError
from compat_suite.judge.evidence import TOLERANCE
from compat_suite.report import INSTANCE_COLUMNS, Journal, Record, Report, Table
from dropin_lp import DropinCvxpySolver


def portfolio(rng: Generator, n: int) -> Any:
    loadings = rng.normal(size=(n, n // 20)) * (rng.random((n, n // 20)) < 0.5)
    x = cp.Variable(n)
    risk = cp.sum_squares(loadings.T @ x) + cp.sum_squares(cp.multiply(rng.random(n), x))
    return cp.Problem(cp.Maximize(rng.normal(size=n) @ x - risk), [cp.sum(x) == 1, x >= 0])


def covariance(rng: Generator, n: int) -> Any:
    returns, x = rng.normal(size=(2 * n, n)) + rng.normal(size=(2 * n, 1)), cp.Variable(n)
    risk = cp.quad_form(x, cp.psd_wrap(np.cov(returns.T)))
    gain = returns.mean(axis=0) @ x
    return cp.Problem(cp.Maximize(gain - risk), [cp.sum(x) == 1, x >= 0, x <= 0.1])


def lasso(rng: Generator, n: int) -> Any:
    (A, b), x = _regression(rng, n), cp.Variable(n)
    weight = abs(A.T @ b).max() / 5
    return cp.Problem(cp.Minimize(cp.sum_squares(A @ x - b) + weight * cp.norm1(x)))


def huber(rng: Generator, n: int) -> Any:
    (A, b), x = _regression(rng, n), cp.Variable(n)
    b += 10 * rng.random(b.size) * (rng.random(b.size) < 0.05)
    return cp.Problem(cp.Minimize(cp.sum(cp.huber(A @ x - b))))


def svm(rng: Generator, n: int) -> Any:
    (A, b), x = _regression(rng, n), cp.Variable(n)
    loss = cp.sum(cp.pos(1 - cp.multiply(np.sign(b), A @ x)))
    return cp.Problem(cp.Minimize(cp.sum_squares(x) + loss))


def trend(rng: Generator, n: int) -> Any:
    slopes, x = rng.normal(size=20).repeat(n // 20), cp.Variable(n)
    series = slopes.cumsum() / 10 + rng.normal(size=n)
    return cp.Problem(cp.Minimize(cp.sum_squares(series - x) / 2 + 50 * cp.norm1(cp.diff(x, 2))))


def control(rng: Generator, n: int) -> Any:
    A, B = np.eye(n) + 0.1 * rng.normal(size=(n, n)), rng.normal(size=(n, n // 2))
    A /= max(1.0, abs(np.linalg.eigvals(A)).max())
    x, u = cp.Variable((n, 21)), cp.Variable((n // 2, 20))
    dynamics = [x[:, 0] == rng.uniform(-1, 1, n), x[:, 1:] == A @ x[:, :-1] + B @ u]
    limits = [u >= -0.1, u <= 0.1, x >= -5, x <= 5]
    return cp.Problem(cp.Minimize(cp.sum_squares(x) + 0.1 * cp.sum_squares(u)), dynamics + limits)


SIZES: dict[Callable[[Generator, int], Any], tuple[int, int]] = {
    portfolio: (500, 2000),
    covariance: (100, 500),
    lasso: (100, 400),
    huber: (100, 400),
    svm: (100, 400),
    trend: (2000, 20000),
    control: (16, 50),
}


def run(only: Sequence[str]) -> Report:
    if unknown := set(only) - {make.__name__ for make in SIZES}:
        raise UsageError(f"there is no kind of problem called {min(unknown)!r}")
    cases = [
        ({"instance": f"{make.__name__}/{n}"}, partial(_race, make, n))
        for make, sizes in SIZES.items()
        for n in sizes
        if not only or make.__name__ in only
    ]
    names = {
        "ours ms": "ms",
        "Clarabel ms": "peer_ms",
        "ratio": "ratio",
        "in solver": "inner_ratio",
    }
    columns = [(heading, key, ">11", ".2f") for heading, key in names.items()]
    table = Table(*INSTANCE_COLUMNS, *columns, ("result", "result", "<", ""))
    rows = report.examine_cases(cases, table, 1, Journal(None))
    timed = [row for row in rows if "ratio" in row]
    summary = timing.time_ratios((row["ms"], row["peer_ms"]) for row in timed)
    summary["inner_ratio"] = timing.mean_ratio((row["inner_ratio"], 1) for row in timed)
    print(f"Whole calls: {timing.ratios_text(summary)}")
    print(f"Without CVXPY's compiling: {summary['inner_ratio'] or float('nan'):.3f}")
    return Report(rows, summary, not report.failures(rows))


def _regression(rng: Generator, n: int) -> tuple[Any, Any]:
    A = sparse.csc_array(rng.normal(size=(10 * n, n)) * (rng.random((10 * n, n)) < 0.15))
    truth = rng.normal(size=n) * (rng.random(n) < 0.5) / np.sqrt(n)
    return A, A @ truth + rng.normal(size=10 * n)


def _race(make: Callable[[Generator, int], Any], n: int) -> Record:
    runs: tuple[list[tuple[float, float, float]], ...] = [], []
    for _ in range(timing.REPEATS):
        for solver, times in zip((DropinCvxpySolver(), "CLARABEL"), runs, strict=True):
            if not times or times[0][0] < timing.REPEAT_BELOW:
                problem, start = make(np.random.default_rng(n), n), time.perf_counter()
                value = problem.solve(solver=solver)
                seconds = time.perf_counter() - start
                times.append((seconds, seconds - problem.compilation_time, value))
    ours, theirs = map(min, runs)
    differs = not abs(ours[2] - theirs[2]) <= TOLERANCE * max(1.0, abs(theirs[2]))
    return {
        "ms": 1e3 * ours[0],
        "peer_ms": 1e3 * theirs[0],
        "ratio": ours[0] / theirs[0],
        "inner_ratio": ours[1] / theirs[1],
        **report.outcome([f"objective {ours[2]}, but Clarabel's is {theirs[2]}"] * differs),
    }
