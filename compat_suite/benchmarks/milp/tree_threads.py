"""``bench tree``: the search on two threads against one, where the tree is worth sharing."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from compat_suite import report
from compat_suite.benchmarks.timing import time_ratios
from compat_suite.instances.catalogue import Instance, read_model
from compat_suite.instances.optima import published
from compat_suite.judge.contradictions import contradictions
from compat_suite.judge.milp_agreement import point_checks
from compat_suite.judge.run import Run
from compat_suite.report import INSTANCE_COLUMNS, Record, Report, Table
from dropin_lp import Model, Status
from dropin_lp.core.options import DEFAULTS

LEAST_SECONDS, LEAST_NODES = 5.0, 1000  # on one thread, for an instance to count
TARGET = 1.5


def run(instances: Sequence[Instance], options: dict[str, Any]) -> Report:
    table = Table(
        *INSTANCE_COLUMNS,
        ("status", "status", "<11", ""),
        ("objective", "objective", ">14", ".8g"),
        ("nodes", "nodes", ">8", ""),
        ("seconds", "seconds", ">7", ".1f"),
        ("2: nodes", "parallel_nodes", ">8", ""),
        ("seconds", "parallel_seconds", ">7", ".1f"),
        ("speed-up", "speed_up", ">8", ".2f"),
        ("result", "result", "", ""),
    )
    rows = report.examine_each(instances, table, lambda instance: _examine(instance, options))
    failed = report.failures(rows)
    ratios = time_ratios((r["seconds"], r["parallel_seconds"]) for r in rows if "speed_up" in r)
    if ratios["instances"]:
        print(
            f"Speed-up on the {ratios['instances']} instances that one thread solves in over "
            f"{LEAST_SECONDS:g} s and {LEAST_NODES} nodes: {ratios['time_ratio']:.2f} in the "
            f"geometric mean, {ratios['total_time_ratio']:.2f} in total; the target is {TARGET}"
        )
    return Report(rows, {"speed_up": ratios, "failed": failed}, not failed)


def _examine(instance: Instance, options: dict[str, Any]) -> Record:
    """A time-out on two threads counts as the limit."""
    model = read_model(instance)
    one, faults = _solve(instance, model, options | {"threads": 1})
    record = {key: getattr(one, key) for key in ("status", "objective", "nodes", "seconds")}
    is_long = one.seconds > LEAST_SECONDS and (one.nodes or 0) > LEAST_NODES
    if is_long and one.status in (Status.OPTIMAL, Status.INFEASIBLE):
        two, more = _solve(instance, model, options | {"threads": 2})
        record |= {"parallel_nodes": two.nodes, "parallel_seconds": two.seconds}
        record["speed_up"] = one.seconds / two.seconds
        faults += [f"on two threads, {fault}" for fault in more]
    return record | report.outcome(faults)


def _solve(instance: Instance, model: Model, options: dict[str, Any]) -> tuple[Run, list[str]]:
    run = Run(**vars(model.solve(**options)))
    gap = options.get("mip_rel_gap", DEFAULTS.mip_rel_gap)
    known, sense = published().get(instance.label), -1.0 if model.maximize else 1.0
    faults = contradictions(run, known, sense, gap)
    if run.x is not None and not point_checks(_as_switched(model, run.x), run):
        faults.append("the point does not check")
    return run, faults


def _as_switched(model: Model, x: Any) -> Model:
    """Return the model without indicators, and without the rows that they switch off at ``x``."""
    is_on = np.ones(model.n_rows, bool)
    for row, col, value in model.indicators:
        is_on[row] = x[col] == value
    rows = model.A.tocsr()[is_on], model.row_lower[is_on], model.row_upper[is_on]
    columns = model.col_lower, model.col_upper, model.integrality
    return Model(model.c, *rows, *columns, model.maximize, model.offset, sos=model.sos)
