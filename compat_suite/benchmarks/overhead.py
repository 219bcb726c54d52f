"""``bench overhead``: the time of a whole call on a tiny LP, beside the hosts' own solvers."""

from __future__ import annotations

import importlib.util
import math
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import scipy.optimize

import dropin_lp
from compat_suite import report
from compat_suite.checks.routes import pulp_problem
from compat_suite.judge import peers, referee
from compat_suite.judge.evidence import TOLERANCE
from compat_suite.report import Record, Report, Table
from dropin_lp import Model

SIZE = 10
CALLS = 200

Call = Callable[[], tuple[float, float | None]]  # solves once; returns seconds and the objective


def run(calls: int = CALLS) -> Report:
    rng = np.random.default_rng(0)
    matrix, rhs = rng.uniform(0.1, 1, (SIZE, SIZE)), rng.uniform(4, 6, SIZE)
    model = Model(-rng.uniform(1, 2, SIZE), matrix, None, rhs)
    optimum = referee.solve(model).objective
    assert optimum is not None
    print(f"A dense {SIZE} x {SIZE} LP; the median of {calls} interleaved calls.")
    table = Table(
        ("call", "instance", "<28", ""),
        ("ours us", "microseconds", ">9", ".1f"),
        ("theirs us", "their_microseconds", ">9", ".1f"),
        ("ratio", "ratio", ">6", ".3f"),
        ("target", "target", ">6", ".1f"),
        ("result", "result", "", ""),
    )
    rows = []
    for name, target, pair in _contests(model):
        row: Record = {"instance": name, "target": target}
        if isinstance(pair, str):
            row |= {"faults": [], "result": f"skipped: {pair}"}
        else:
            row |= _compare(*pair, optimum, target, calls)
        table.add(row)
        rows.append(row)
    failed = report.failures(rows)
    return Report(rows, {"failed": failed}, not failed)


def _contests(model: Model) -> Iterator[tuple[str, float, tuple[Call, Call] | str]]:
    """Yield a name, the ratio aimed at, and our call with theirs, or else the reason to skip."""
    arguments = model.c, model.A.toarray(), model.row_upper
    linprog = partial(_call_linprog, arguments)
    pair = partial(linprog, dropin_lp.linprog), partial(linprog, scipy.optimize.linprog)
    yield "linprog against SciPy's", 0.1, pair
    for rival, target in (("CBC", 0.1), ("HiGHS", 1.0)):
        yield f"PuLP against its {rival}", target, _pulp_pair(model, rival)


def _pulp_pair(model: Model, rival: str) -> tuple[Call, Call] | str:
    if importlib.util.find_spec("pulp") is None:
        return "PuLP is not installed"
    import pulp

    solver = peers.pulp_cbc() if rival == "CBC" else pulp.HiGHS(msg=False)
    if solver is None or not solver.available():
        return f"PuLP {pulp.__version__} finds no {rival}"
    ours = dropin_lp.DropinSolver(msg=False)
    return partial(_call_pulp, model, ours), partial(_call_pulp, model, solver)


def _call_linprog(arguments: tuple[Any, ...], linprog: Any) -> tuple[float, float | None]:
    start = time.perf_counter()
    result = linprog(*arguments)
    return time.perf_counter() - start, result.fun


def _call_pulp(model: Model, solver: Any) -> tuple[float, float | None]:
    problem = pulp_problem(model)[0]  # a new one, so that nobody starts from the last basis
    start = time.perf_counter()
    problem.solve(solver)
    return time.perf_counter() - start, problem.objective.value()


def _compare(ours: Call, theirs: Call, optimum: float, target: float, calls: int) -> Record:
    """Alternate in short bursts: drift hits both alike, and each runs as it would in a loop."""
    runs: list[list[tuple[float, float | None]]] = [[], []]
    while len(runs[0]) < calls:
        for results, call in zip(runs, (ours, theirs), strict=True):
            results += [call() for _ in range(min(20, calls - len(results)))]
    faults = [
        f"{who} objective is not {optimum:.10g}"
        for who, results in zip(("our", "their"), runs, strict=True)
        if any(v is None or not math.isclose(v, optimum, rel_tol=TOLERANCE) for _, v in results)
    ]
    mine, other = (1e6 * statistics.median(seconds for seconds, _ in results) for results in runs)
    figures = {"microseconds": mine, "their_microseconds": other, "ratio": mine / other}
    return figures | report.outcome(
        faults, "SLOWER than the target" if mine > target * other else ""
    )
