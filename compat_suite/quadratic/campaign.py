"""Very many small QPs, by each method and after edits. Answers are judged in the plain units."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterator
from types import SimpleNamespace

import numpy as np

from compat_suite import report
from compat_suite.quadratic import generators
from compat_suite.quadratic.instances import Data
from compat_suite.quadratic.judge import faults_of, objective_faults
from compat_suite.report import Record, Report
from dropin_lp import AccuracyWarning, Model, Solution

TIME_LIMIT = 20.0  # for one solve; reaching it is a fault
N_EDITS = 2


def run(seed: int, count: int) -> Report:
    rows: list[Record] = []
    totals = Counter(problems=count)
    for number in range(count):
        for how, solution, faults in examine(seed, number):
            totals.update({"solves": 1, solution.status: 1, "in doubt": bool(solution.doubt)})
            if faults:
                rows.append({"instance": f"problem {number}, {how}", **report.outcome(faults)})
                report.failures(rows[-1:])
    print(", ".join(f"{number} {name}" for name, number in totals.items()))
    print(f"{len(rows)} solves FAILED." if rows else "Every answer proves itself.")
    return Report(rows, dict(totals), not rows)


def examine(seed: int, number: int) -> Iterator[tuple[str, Solution, list[str]]]:
    """Yield each way of solving one problem, with its answer and the faults of that."""
    rng = np.random.default_rng([seed, number])
    data, status, objective = generators.generate(rng)
    units = generators.draw_units(rng, *data["A"].shape)
    model = Model(**units.restated(data))
    for options in ({"algorithm": "ipm", "presolve": number % 2 == 0}, {"warm_start": False}):
        solution = units.plain(_solved(model, options))
        faults = faults_of(SimpleNamespace(**data), solution)
        if solution.status != status:
            faults.append(f"{solution.status}, but {status} was planted")
        elif objective is not None:
            faults += objective_faults(solution, objective, "the planted one")
        yield str(options), solution, faults
    for count in range(1, N_EDITS + 1):
        data = generators.edited(rng, data)
        _take_vectors(model, units.restated(data))
        solution = units.plain(_solved(model, {}))
        yield f"after edit {count}", solution, faults_of(SimpleNamespace(**data), solution)


def _solved(model: Model, options: Record) -> Solution:
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # judged as any
        return model.solve(time_limit=TIME_LIMIT, **options)


def _take_vectors(model: Model, data: Data) -> None:
    model.set_objective(data["c"])
    model.set_row_bounds(np.arange(model.n_rows), data["row_lower"], data["row_upper"])
    model.set_col_bounds(np.arange(model.n_cols), data["col_lower"], data["col_upper"])
