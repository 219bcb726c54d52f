"""Solve the public QPs, and hold each answer against its own evidence and the published one."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from pathlib import Path

from compat_suite import report
from compat_suite.instances.catalogue import Instance
from compat_suite.instances.optima import published
from compat_suite.quadratic import instances
from compat_suite.quadratic.judge import faults_of, objective_faults
from compat_suite.report import INSTANCE_COLUMNS, Record, Report, Table
from dropin_lp import AccuracyWarning, Model, Solution

TIME_LIMIT = 300.0
# The published points have ten decimals, and each variance moves with the last one of its return.
_LAST_DECIMAL = 1e-10


def run(chosen: Sequence[Instance]) -> Report:
    columns = ("objective", "objective", ">16", ".9g"), ("steps", "iterations", ">6", "")
    table = Table(*INSTANCE_COLUMNS, *columns, ("result", "result", "<", ""))
    rows = report.examine_each(chosen, table, _examine)
    failed = report.failures(rows)
    print(f"{len(rows) - len(failed)} of {len(rows)} are right.")
    return Report(rows, {"failed": failed}, not failed)


def solved(model: Model) -> Solution:
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # judged as any
        return model.solve(time_limit=TIME_LIMIT)


def judged(instance: Instance, model: Model, solution: Solution) -> Record:
    """A feasible point that beats the published value, and proves itself optimal, is right."""
    faults, known, note = faults_of(model, solution), published().get(instance.label), ""
    faults += [f"status {solution.status}"] * (solution.status != "optimal")
    if known and known.objective is not None and solution.objective is not None:
        differences = objective_faults(solution, known.objective, "the published one")
        if differences and solution.objective < known.objective:
            note = f"better than the {known}"
        else:
            faults += differences
    figures = {"objective": solution.objective, "iterations": solution.iterations}
    return figures | report.outcome(faults, note)


def frontier_faults(path: Path, stride: int = 1) -> tuple[list[str], int]:
    """Trace a market's frontier by editing one model. Return the faults, and the steps taken."""
    mean, covariance = instances.market(path)
    model = Model(0 * mean, [mean, mean * 0 + 1], [0, 1], [0, 1], Q=2 * covariance)
    faults, steps = [], 0
    for wanted, variance in instances.frontier(path)[::stride]:
        model.set_row_bounds(0, wanted, wanted)
        solution = solved(model)
        steps += solution.iterations
        found = faults_of(model, solution)
        if solution.objective is None or solution.row_duals is None:
            found.append(f"status {solution.status}")
        elif abs(solution.objective - variance) > _LAST_DECIMAL * (10 + abs(solution.row_duals[0])):
            found.append(f"variance {solution.objective:.10f}, but {variance:.10f} is published")
        faults += [f"at a return of {wanted}: {fault}" for fault in found]
    return faults, steps


def _examine(instance: Instance) -> Record:
    if instance.set == "portfolio" and instance.path:
        faults, steps = frontier_faults(instance.path)
        return {"iterations": steps, **report.outcome(faults[:3])}
    model = Model(**instances.load(instance))
    return judged(instance, model, solved(model))
