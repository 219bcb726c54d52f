"""``bench resolve``: the time of one edit and the solve after it, against highspy's."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from compat_suite import report
from compat_suite.benchmarks.timing import judge_timed, race, ratios_text, time_ratios
from compat_suite.instances.catalogue import Instance, load
from compat_suite.instances.edits import KINDS, Edit
from compat_suite.instances.transforms import relaxed
from compat_suite.judge import referee
from compat_suite.report import Record, Report, Table
from dropin_lp import Model, Solution, Status

NONZEROS = (0, 30_000)  # small and medium
EDITS = 3  # of each kind, for each instance
DRAWS = 12  # edits tried in order to find them
TARGET = 0.45


def run(instances: Sequence[Instance], options: dict[str, Any]) -> Report:
    columns = [
        column
        for kind in KINDS
        for column in (
            (f"{kind} us", f"{kind}_microseconds", ">9", ".0f"),
            ("HiGHS", f"{kind}_highs_microseconds", ">7", ".0f"),
            ("pivots", f"{kind}_pivots", ">6", ".1f"),
            ("HiGHS", f"{kind}_highs_pivots", ">6", ".1f"),
        )
    ]
    table = Table(*report.INSTANCE_COLUMNS, *columns, ("result", "result", "", ""))
    rows = report.examine_each(
        instances, table, lambda instance: _Contest(*load(instance), options).measure()
    )
    summary = {kind: summarise(rows, kind) for kind in KINDS}
    print(f"\nEdit and solve, ours / HiGHS; the target for the mean is {TARGET}")
    for kind, figures in summary.items():
        print(f"  {kind:<7} {ratios_text(figures)}")
    failed = report.failures(rows)
    return Report(rows, {**summary, "failed": failed}, not failed)


def summarise(rows: list[Record], kind: str) -> Record:
    ours, theirs = f"{kind}_microseconds", f"{kind}_highs_microseconds"
    pairs = [(row[ours], row[theirs]) for row in rows if ours in row and not row["faults"]]
    return time_ratios(pairs)


class _Contest:
    """Each timed edit follows a fresh, untimed solve, as a user's first edit would."""

    def __init__(self, model: Model, lp: Any, options: dict[str, Any]) -> None:
        self.model, self.lp, self.options = model, lp, options
        self.shared = referee.counterparts(options)
        self.faults: list[str] = []

    def measure(self) -> Record:
        optima = relaxed(self.model).solve(**self.options), referee.solve_lp(self.lp, **self.shared)
        self.faults += judge_timed(self.model, *optima).faults
        if self.faults or any(optimum.status != Status.OPTIMAL for optimum in optima):
            return report.outcome(self.faults, "no optimum to start from")
        row: Record = {}
        missing = []
        for kind in KINDS:
            if races := list(self._races(kind, optima)):
                row |= _means(kind, [ours for ours, _ in races])
                row |= _means(f"{kind}_highs", [theirs for _, theirs in races])
            else:
                missing.append(kind)
        note = f"no fit edit: {', '.join(missing)}" if missing else ""
        return row | report.outcome(self.faults, note)

    def _races(self, kind: str, optima: Sequence[Solution]) -> Iterator[list[Solution]]:
        """Yield the timings of edits after which HiGHS has an optimum and both need pivots.

        The answers to the edits that are passed over are checked too.
        """
        rng, n_found = np.random.default_rng(list(kind.encode())), 0
        for _ in range(DRAWS):
            if n_found == EDITS or (edit := KINDS[kind](self.model, optima, rng)) is None:
                return
            edited = relaxed(self.model)
            edit.ours(edited)
            ours, theirs = self._ours(edit), self._theirs(edit)
            self.faults += [f"{kind}: {f}" for f in judge_timed(edited, ours, theirs).faults]
            if theirs.status == Status.OPTIMAL and ours.iterations and theirs.iterations:
                n_found += 1
                solvers = [partial(self._ours, edit), partial(self._theirs, edit)]
                yield race(solvers, self.options["time_limit"])

    def _ours(self, edit: Edit) -> Solution:
        model = relaxed(self.model)
        model.solve(**self.options)
        start = time.perf_counter()
        edit.ours(model)
        solution = model.solve(**self.options)
        seconds = time.perf_counter() - start
        return replace(solution, seconds=seconds)

    def _theirs(self, edit: Edit) -> Solution:
        highs = referee.loaded(self.lp, **self.shared)
        referee.run(highs)
        start = time.perf_counter()
        edit.theirs(highs)
        referee.run(highs)
        return referee.answer(highs, time.perf_counter() - start)


def _means(prefix: str, solutions: list[Solution]) -> Record:
    return {
        f"{prefix}_microseconds": 1e6 * float(np.mean([s.seconds for s in solutions])),
        f"{prefix}_pivots": float(np.mean([s.iterations for s in solutions])),
    }
