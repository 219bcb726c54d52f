"""``bench tours``: a travelling salesman in PuLP with lazy subtours, against re-solve loops."""

from __future__ import annotations

import importlib.util
import itertools
import math
import time
from random import Random
from typing import Any

import dropin_lp
from compat_suite import report
from compat_suite.benchmarks.timing import ratios_text, time_ratios
from compat_suite.errors import UsageError
from compat_suite.judge import peers
from compat_suite.report import Record, Report, Table

N_CITIES, N_TOURS = 100, 8
GAP = 1e-6  # for every solver
TARGET = 0.2


class Tour:
    """Random cities in a square, with a binary for each road and two roads at each city."""

    def __init__(self, n_cities: int, seed: int) -> None:
        import pulp

        rng, self.cities = Random(seed), range(n_cities)
        places = [(rng.uniform(0, 1000), rng.uniform(0, 1000)) for _ in self.cities]
        self.problem, self.total = pulp.LpProblem("tour"), pulp.lpSum
        self.use = {
            (i, j): self.problem.add_variable(f"use_{i}_{j}", 0, 1, pulp.LpBinary)
            for i, j in itertools.combinations(self.cities, 2)
        }
        lengths = (math.dist(places[i], places[j]) * use for (i, j), use in self.use.items())
        self.problem += self.total(lengths)
        for city in self.cities:
            self.problem += self.total(use for road, use in self.use.items() if city in road) == 2

    def subtours(self) -> list[Any]:
        """Return constraints that forbid the loops of the present solution, if it has several."""
        loop_of = {city: {city} for city in self.cities}
        for (i, j), use in self.use.items():
            if use.varValue > 0.5:
                joined = loop_of[i] | loop_of[j]
                loop_of.update(dict.fromkeys(joined, joined))
        loops = [sorted(loop) for city, loop in loop_of.items() if city == min(loop)]
        return [
            self.total(self.use[road] for road in itertools.combinations(loop, 2)) <= len(loop) - 1
            for loop in loops
            if len(loops) > 1
        ]

    def solve_lazily(self) -> None:
        self.problem.solve(dropin_lp.DropinSolver(msg=False, gapRel=GAP, lazy=self.subtours))

    def solve_repeatedly(self, solver: Any) -> None:
        self.problem.solve(solver)
        while constraints := self.subtours():
            for constraint in constraints:
                self.problem += constraint
            self.problem.solve(solver)


def run(n_cities: int = N_CITIES, n_tours: int = N_TOURS) -> Report:
    if importlib.util.find_spec("pulp") is None:
        raise UsageError("`bench tours` needs PuLP; run `python -m pip install 'pulp<4'`")
    import pulp

    solvers = {"HiGHS": pulp.HiGHS(msg=False, gapRel=GAP), "CBC": peers.pulp_cbc(gapRel=GAP)}
    solvers = {name: solver for name, solver in solvers.items() if solver is not None}
    table = Table(
        ("tour", "instance", "<12", ""),
        ("seconds", "seconds", ">8", ".2f"),
        *((name, name, ">8", ".2f") for name in solvers),
        ("ratio", "ratio", ">6", ".2f"),
        ("result", "result", "", ""),
    )
    rows = []
    for seed in range(n_tours):
        rows.append(_contest(n_cities, seed, solvers))
        table.add(rows[-1])
    failed = report.failures(rows)
    summary = {name: time_ratios((r["seconds"], r[name]) for r in rows) for name in solvers}
    summary["the quicker"] = time_ratios((r["seconds"], r["seconds"] / r["ratio"]) for r in rows)
    for name, figures in summary.items():
        print(f"Ours / the loop with {name}: {ratios_text(figures)}")
    print(f"The target is {TARGET}")
    return Report(rows, summary, not failed)


def _contest(n_cities: int, seed: int, solvers: dict[str, Any]) -> Record:
    """The time is that of the solves and of finding subtours, but not of stating the problem."""
    tour, start = Tour(n_cities, seed), time.perf_counter()
    tour.solve_lazily()
    record: Record = {"instance": f"tour-{seed}", "seconds": time.perf_counter() - start}
    length, faults = tour.problem.objective.value(), []
    if tour.problem.solverModel.solution.status != "optimal" or tour.subtours():
        faults.append("no optimal tour")
    for name, solver in solvers.items():
        tour, start = Tour(n_cities, seed), time.perf_counter()
        tour.solve_repeatedly(solver)
        record[name] = time.perf_counter() - start
        if not math.isclose(length, theirs := tour.problem.objective.value(), rel_tol=2 * GAP):
            faults.append(f"the length is {length:.9g}, but {theirs:.9g} with {name}")
    record["ratio"] = record["seconds"] / min(record[name] for name in solvers)
    return record | report.outcome(faults)
