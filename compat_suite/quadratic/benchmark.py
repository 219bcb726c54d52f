"""Our time and memory beside PIQP's, and on small dense problems our time beside DAQP's.

A time is that of set-up and solve from arrays in memory: for us, of ``Model(...).solve()``.
"""

from __future__ import annotations

import math
import time
import warnings
from collections.abc import Callable, Sequence

import numpy as np

from compat_suite import report
from compat_suite.benchmarks import memory, timing
from compat_suite.instances.catalogue import Instance
from compat_suite.quadratic import check, instances, peers
from compat_suite.report import INSTANCE_COLUMNS, Record, Report, Table
from dropin_lp import AccuracyWarning, Model

REPEAT_FOR = 0.05  # seconds
MOST_REPEATS = 200
N_LARGEST = 10
N_RESOLVES = 20
EDIT_SIZE = 0.02  # of each cost and right-hand side


def run(chosen: Sequence[Instance]) -> Report:
    table = Table(
        *INSTANCE_COLUMNS,
        ("ours ms", "ms", ">10", ".3f"),
        ("peer", "peer", "<4", ""),
        ("its ms", "peer_ms", ">10", ".3f"),
        ("ratio", "ratio", ">6", ".2f"),
        ("warm/cold", "warm_ratio", ">9", ".2f"),
        ("result", "result", "<", ""),
    )
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        rows = report.examine_each(chosen, table, _race)
    failed = report.failures(rows)
    summary = {name: _summary(name, members) for name, members in report.by_set(rows).items()}
    return Report(rows, summary, not failed)


def run_memory(chosen: Sequence[Instance]) -> Report:
    """The largest are those with the most nonzeros."""
    memory.require_support()
    models = {instance: Model(**instances.load(instance)) for instance in chosen}
    largest = sorted(models, key=lambda each: -models[each].n_nonzeros - models[each].Q.nnz)

    def examine(instance: Instance) -> Record:
        ours, theirs = (memory.peak_mib(name, models[instance], {}) for name in ("dropin", "piqp"))
        return {"ours": ours, "piqp": theirs, "ratio": ours / theirs, **report.outcome([])}

    columns = [
        (name, name.split()[0].lower(), ">9", ".2f") for name in ("ours MiB", "PIQP MiB", "ratio")
    ]
    rows = report.examine_each(largest[:N_LARGEST], Table(*INSTANCE_COLUMNS, *columns), examine)
    return Report(rows, {}, not report.failures(rows))


def quickest(calls: Sequence[Callable[[], object]]) -> list[float]:
    """Make the calls in turn, the more often the quicker they are; return each one's least time."""
    best, spent = [math.inf] * len(calls), 0.0
    for count in range(1, MOST_REPEATS + 1):
        for k, call in enumerate(calls):
            start = time.perf_counter()
            call()
            best[k] = min(best[k], time.perf_counter() - start)
        spent += sum(best)
        is_slow = min(best) >= timing.REPEAT_BELOW
        if is_slow or (count >= timing.REPEATS and spent >= REPEAT_FOR):
            break
    return best


def _race(instance: Instance) -> Record:
    data = instances.load(instance)
    model, is_dense = Model(**data), isinstance(data["Q"], np.ndarray)
    peer, objectives = (peers.daqp_call if is_dense else peers.piqp_call)(model), []
    ours, theirs = quickest([lambda: Model(**data).solve(), lambda: objectives.append(peer())])
    record = check.judged(instance, model, check.solved(model))
    record |= {"ms": 1e3 * ours, "peer": "DAQP" if is_dense else "PIQP", "peer_ms": 1e3 * theirs}
    if objectives[0] is None:
        record["result"] += "; the peer has failed"
    else:
        record["ratio"] = ours / theirs
    return record | ({"warm_ratio": _warm_ratio(model, data)} if is_dense else {})


def _warm_ratio(model: Model, data: Record) -> float:
    """Move the costs and right-hand sides; compare a solve with that of a new, equal model."""
    rng, c, upper, ratios = np.random.default_rng(0), model.c, model.row_upper, []
    for _ in range(N_RESOLVES):
        model.set_objective(c * (1 + EDIT_SIZE * rng.normal(size=c.size)))
        moved = upper + EDIT_SIZE * abs(upper) * rng.random(upper.size)
        model.set_row_bounds(np.arange(upper.size), None, moved)
        edited: Record = data | {"c": model.c, "row_upper": moved}
        start = time.perf_counter()
        model.solve()
        middle = time.perf_counter()
        Model(**edited).solve()
        ratios.append((middle - start) / (time.perf_counter() - middle))
    return float(np.median(ratios))


def _summary(name: str, rows: list[Record]) -> Record:
    times = {row["instance"]: (row["ms"], row["peer_ms"]) for row in rows if "ratio" in row}
    figures = timing.time_ratios(times.values()) | {"worst": timing.worst_ratios(times)}
    print(f"{name}: {timing.ratios_text(figures)}\n  worst: {timing.worst_text(figures['worst'])}")
    if warm := timing.mean_ratio((row["warm_ratio"], 1) for row in rows if "warm_ratio" in row):
        print(f"  a warm solve takes {warm:.2f} of a cold one")
    return figures | {"warm_ratio": warm}
