"""``bench threads``: a batch of LPs through ``solve_many``, on two threads against one."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from compat_suite import report
from compat_suite.benchmarks.timing import REPEATS, judge_timed
from compat_suite.instances.catalogue import Instance, load
from compat_suite.judge import referee
from compat_suite.report import Record, Report
from dropin_lp import Model, Solution, solve_many

NONZEROS = (5_000, 30_000)  # medium
LEAST_BATCH = 160  # solves; a short list is repeated, or its longest solve would set the time
TARGET = 1.7


def run(instances: Sequence[Instance], options: dict[str, Any]) -> Report:
    models, lps = zip(*map(load, instances), strict=True)
    batch = models * math.ceil(LEAST_BATCH / len(models))
    print(f"{len(batch)} solves of {len(models)} LPs; the best of {REPEATS} interleaved batches.")
    best = {1: math.inf, 2: math.inf}
    answers: list[Solution | Exception] = []
    for _ in range(REPEATS):
        for n_threads in best:
            with ThreadPoolExecutor(n_threads) as threads:
                start = time.perf_counter()
                solutions = solve_many(batch, threads, **options)
                best[n_threads] = min(best[n_threads], time.perf_counter() - start)
            answers += solutions
    rows = [
        {"instance": instance.label} | _judge(models[k], lps[k], answers[k :: len(models)], options)
        for k, instance in enumerate(instances)
    ]
    failed, speed_up = report.failures(rows), best[1] / best[2]
    print(f"one thread {best[1]:.3f} s, two threads {best[2]:.3f} s")
    print(f"speed-up {speed_up:.2f}; the target is {TARGET}")
    summary = {"one_thread": best[1], "two_threads": best[2], "speed_up": speed_up}
    return Report(rows, {**summary, "solves": len(batch), "failed": failed}, not failed)


def _judge(
    model: Model, lp: Any, answers: list[Solution | Exception], options: dict[str, Any]
) -> Record:
    theirs = referee.solve_lp(lp, time_limit=options["time_limit"])
    faults: list[str] = []
    for answer in answers:
        if isinstance(answer, Exception):
            return report.crashed(answer)
        faults += judge_timed(model, answer, theirs).faults
    return report.outcome(list(dict.fromkeys(faults)))
