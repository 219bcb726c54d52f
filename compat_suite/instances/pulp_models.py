"""Seeded models, written as PuLP's users write them. Each takes a generator and a size."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from random import Random
from typing import Any

import pulp
from pulp import lpSum


def build(family: str, size: int, seed: int) -> Any:
    return FAMILIES[family][0](Random(f"{family} {size} {seed}"), size)


def variables(problem: Any, name: str, *shape: int, cat: str = "Binary") -> dict[Any, Any]:
    keys = itertools.product(*map(range, shape))
    upper = 1 if cat == "Binary" else None
    return {
        key if len(shape) > 1 else key[0]: problem.add_variable(
            "_".join([name, *map(str, key)]), 0, upper, cat
        )
        for key in keys
    }


def knapsack(rng: Random, n_items: int) -> Any:
    """Three capacities, and values that go with the weights."""
    problem = pulp.LpProblem("knapsack", pulp.LpMaximize)
    take = variables(problem, "take", n_items)
    weights = [[rng.randint(10, 100) for _ in take] for _ in range(3)]
    problem += lpSum((sum(w[i] for w in weights) // 3 + rng.randint(0, 50)) * take[i] for i in take)
    for weight in weights:
        problem += lpSum(weight[i] * take[i] for i in take) <= sum(weight) // 3
    return problem


def assignment(rng: Random, n_jobs: int) -> Any:
    """Each job goes to one worker, and each worker has limited hours."""
    problem = pulp.LpProblem("assignment", pulp.LpMinimize)
    workers, jobs = range(3 + n_jobs // 15), range(n_jobs)
    does = variables(problem, "does", len(workers), n_jobs)
    problem += lpSum(rng.randint(10, 50) * variable for variable in does.values())
    for job in jobs:
        problem += lpSum(does[worker, job] for worker in workers) == 1
    for worker in workers:
        hours = [rng.randint(5, 25) for _ in jobs]
        limit = int(0.8 * sum(hours) / len(workers))
        problem += lpSum(hours[job] * does[worker, job] for job in jobs) <= limit
    return problem


def bin_packing(rng: Random, n_items: int) -> Any:
    problem = pulp.LpProblem("bin_packing", pulp.LpMinimize)
    sizes = [rng.randint(10, 55) for _ in range(n_items)]
    bins = range(sum(sizes) // 70 + 2)
    is_used, holds = (
        variables(problem, "used", len(bins)),
        variables(problem, "holds", len(bins), n_items),
    )
    problem += lpSum(is_used.values())
    for item in range(n_items):
        problem += lpSum(holds[b, item] for b in bins) == 1
    for b in bins:
        problem += lpSum(size * holds[b, i] for i, size in enumerate(sizes)) <= 100 * is_used[b]
    return problem


def facility_location(rng: Random, n_sites: int) -> Any:
    """With capacities, and one linking row for each site."""
    problem = pulp.LpProblem("facility_location", pulp.LpMinimize)
    sites, clients = (
        [(rng.random(), rng.random()) for _ in range(n)] for n in (n_sites, 3 * n_sites)
    )
    demand = [rng.randint(5, 35) for _ in clients]
    is_open = variables(problem, "open", n_sites)
    ship = variables(problem, "ship", n_sites, len(clients), cat="Continuous")
    problem += lpSum(rng.randint(300, 700) * variable for variable in is_open.values()) + lpSum(
        round(10 * math.dist(sites[s], clients[c]), 2) * ship[s, c] for s, c in ship
    )
    for c, wanted in enumerate(demand):
        problem += lpSum(ship[s, c] for s in is_open) == wanted
    for s in is_open:
        problem += (
            lpSum(ship[s, c] for c in range(len(clients))) <= rng.randint(120, 280) * is_open[s]
        )
    return problem


def lot_sizing(rng: Random, n_periods: int) -> Any:
    """Four products share one machine, and each run has a set-up cost."""
    problem, shape = pulp.LpProblem("lot_sizing", pulp.LpMinimize), (4, n_periods)
    make, stock = (variables(problem, name, *shape, cat="Continuous") for name in ("make", "stock"))
    runs = variables(problem, "runs", *shape)
    set_up = [rng.randint(200, 600) for _ in range(shape[0])]
    problem += lpSum(set_up[p] * runs[p, t] + (1 + p % 2) * stock[p, t] for p, t in runs)
    for p, t in runs:
        carried = stock[p, t - 1] if t else 0
        problem += carried + make[p, t] == rng.randint(20, 100) + stock[p, t]
        problem += make[p, t] <= 10_000 * runs[p, t]
    for t in range(n_periods):
        problem += lpSum(make[p, t] for p in range(shape[0])) <= 400
    return problem


def set_cover(rng: Random, n_sets: int) -> Any:
    problem = pulp.LpProblem("set_cover", pulp.LpMinimize)
    use = variables(problem, "use", n_sets)
    problem += lpSum(rng.randint(1, 100) * variable for variable in use.values())
    for _ in range(n_sets // 2):
        problem += lpSum(use[s] for s in rng.sample(range(n_sets), max(n_sets // 25, 4))) >= 1
    return problem


def sudoku(rng: Random, n_clues: int) -> Any:
    """More than 81 clues make it 16 by 16."""
    box = 3 if n_clues <= 81 else 4
    problem, places = pulp.LpProblem("sudoku", pulp.LpMinimize), range(box * box)
    has = variables(problem, "has", len(places), len(places), len(places))
    problem += 0 * has[0, 0, 0]
    for a, b in itertools.product(places, places):
        problem += lpSum(has[a, b, digit] for digit in places) == 1
        problem += lpSum(has[a, col, b] for col in places) == 1
        problem += lpSum(has[row, a, b] for row in places) == 1
        problem += (
            lpSum(has[a - a % box + k // box, a % box * box + k % box, b] for k in places) == 1
        )
    digits = rng.sample(places, len(places))
    for row, col in rng.sample(list(itertools.product(places, places)), n_clues):
        problem += has[row, col, digits[(box * (row % box) + row // box + col) % len(places)]] == 1
    return problem


def job_shop(rng: Random, n_jobs: int) -> Any:
    """Five machines; a binary and two big-M rows order each pair of jobs on each."""
    problem, machines = pulp.LpProblem("job_shop", pulp.LpMinimize), range(5)
    start = variables(problem, "start", n_jobs, len(machines), cat="Continuous")
    length = {key: rng.randint(1, 20) for key in start}
    makespan, big = problem.add_variable("makespan", 0), sum(length.values())
    problem += 1 * makespan
    for job in range(n_jobs):
        route = rng.sample(machines, len(machines))
        for first, second in itertools.pairwise(route):
            problem += start[job, first] + length[job, first] <= start[job, second]
        problem += start[job, route[-1]] + length[job, route[-1]] <= makespan
    for (a, b), m in itertools.product(itertools.combinations(range(n_jobs), 2), machines):
        a_first = problem.add_variable(f"before_{a}_{b}_{m}", 0, 1, "Binary")
        problem += start[a, m] + length[a, m] <= start[b, m] + big * (1 - a_first)
        problem += start[b, m] + length[b, m] <= start[a, m] + big * a_first
    return problem


FAMILIES: dict[str, tuple[Callable[[Random, int], Any], tuple[int, ...]]] = {
    "knapsack": (knapsack, (30, 80, 200)),
    "assignment": (assignment, (20, 50, 90)),
    "bin_packing": (bin_packing, (12, 25, 45)),
    "facility_location": (facility_location, (10, 20, 35)),
    "lot_sizing": (lot_sizing, (6, 12, 18)),
    "set_cover": (set_cover, (200, 500, 800)),
    "sudoku": (sudoku, (30, 20, 100)),
    "job_shop": (job_shop, (4, 6, 7)),
}
