"""Who or what works when: machines, nurses, exams, power stations and production runs."""

from __future__ import annotations

import itertools
import math
from random import Random
from typing import Any

import pulp
from pulp import lpSum

from compat_suite.instances.pulp_models import variables

EARLY, LATE, NIGHT = SHIFTS = range(3)


def equal_machines(rng: Random, n_jobs: int) -> Any:
    """The least makespan on five machines."""
    problem, machines = pulp.LpProblem("equal_machines", pulp.LpMinimize), range(5)
    lengths = [rng.randint(10, 99) for _ in range(n_jobs)]
    runs = variables(problem, "runs", n_jobs, len(machines))
    makespan = problem.add_variable("makespan", 0)
    problem += 1 * makespan
    for job in range(n_jobs):
        problem += lpSum(runs[job, m] for m in machines) == 1
    for m in machines:
        problem += lpSum(length * runs[job, m] for job, length in enumerate(lengths)) <= makespan
    return problem


def nurse_roster(rng: Random, n_nurses: int) -> Any:
    """Four weeks of three shifts. Dislikes cost, and so do uneven shifts, nights and weekends."""
    problem, nurses, days = pulp.LpProblem("roster", pulp.LpMinimize), range(n_nurses), range(28)
    works = variables(problem, "works", n_nurses, len(days), len(SHIFTS))
    for day, shift in itertools.product(days, SHIFTS):
        cover = n_nurses // 4 - shift + rng.randint(0, 1) - (day % 7 >= 5)
        problem += lpSum(works[n, day, shift] for n in nurses) >= cover
    for nurse in nurses:
        _add_rest_rules(problem, [[works[nurse, day, s] for s in SHIFTS] for day in days])
        for day in rng.sample(days, 2):
            problem += lpSum(works[nurse, day, shift] for shift in SHIFTS) == 0
    duties = {
        "shifts": list(itertools.product(days, SHIFTS)),
        "nights": [(day, NIGHT) for day in days],
        "weekends": [(day, shift) for day in days if day % 7 >= 5 for shift in SHIFTS],
    }
    spreads = [
        _spread(problem, name, [lpSum(works[n, d, s] for d, s in slots) for n in nurses])
        for name, slots in duties.items()
    ]
    problem += lpSum(rng.randint(0, 5) * shift for shift in works.values()) + 20 * lpSum(spreads)
    return problem


def _add_rest_rules(problem: Any, days: list[list[Any]]) -> None:
    """For one nurse: no backward rotation, no lone day on, at most 5 days or 3 nights running."""
    on_duty = [lpSum(shifts) for shifts in days]
    for duty in on_duty:
        problem += duty <= 1
    for today, tomorrow in itertools.pairwise(days):
        problem += today[NIGHT] + tomorrow[EARLY] <= 1
        problem += today[NIGHT] + tomorrow[LATE] <= 1
        problem += today[LATE] + tomorrow[EARLY] <= 1
    for day in range(1, len(days) - 1):
        problem += on_duty[day] <= on_duty[day - 1] + on_duty[day + 1]
    for day in range(len(days) - 5):
        problem += lpSum(on_duty[day : day + 6]) <= 5
    for day in range(len(days) - 3):
        problem += lpSum(shifts[NIGHT] for shifts in days[day : day + 4]) <= 3
    problem += lpSum(on_duty) <= 20


def _spread(problem: Any, name: str, totals: list[Any]) -> Any:
    """Return an expression for the largest of the totals less the smallest."""
    most, least = (problem.add_variable(f"{end}_{name}", 0) for end in ("most", "least"))
    for total in totals:
        problem += total <= most
        problem += total >= least
    return most - least


def exam_timetable(rng: Random, n_exams: int) -> Any:
    """Exams that share students may not meet, and cost if they follow one another."""
    problem, slots = pulp.LpProblem("exam_timetable", pulp.LpMinimize), range(8)
    sits = variables(problem, "sits", n_exams, len(slots))
    seats = [rng.randint(20, 120) for _ in range(n_exams)]
    for exam in range(n_exams):
        problem += lpSum(sits[exam, slot] for slot in slots) == 1
    for slot in slots:
        problem += lpSum(n * sits[e, slot] for e, n in enumerate(seats)) <= sum(seats) // 6
    penalties = []
    for a, b in itertools.combinations(range(n_exams), 2):
        if rng.random() < 0.3:
            is_close = problem.add_variable(f"close_{a}_{b}", 0, 1, "Binary")
            penalties.append(rng.randint(1, 20) * is_close)
            for slot in slots:
                problem += sits[a, slot] + sits[b, slot] <= 1
            for first, second in itertools.pairwise(slots):
                problem += sits[a, first] + sits[b, second] <= 1 + is_close
                problem += sits[b, first] + sits[a, second] <= 1 + is_close
    problem += lpSum(penalties)
    return problem


def unit_commitment(rng: Random, n_units: int) -> Any:
    """Two days by the hour, with start-up costs, ramps, least up and down times and a reserve."""
    problem, hours = pulp.LpProblem("unit_commitment", pulp.LpMinimize), range(48)
    is_on, starts = (variables(problem, name, n_units, len(hours)) for name in ("on", "starts"))
    power = variables(problem, "power", n_units, len(hours), cat="Continuous")
    sizes, costs = [rng.randint(50, 400) for _ in range(n_units)], []
    for u, size in enumerate(sizes):
        fuel, idle, start = rng.randint(15, 40), rng.randint(2, 6) * size, rng.randint(5, 20) * size
        least_run = rng.randint(2, 8)
        for t in hours:
            costs.append(fuel * power[u, t] + idle * is_on[u, t] + start * starts[u, t])
            problem += power[u, t] <= size * is_on[u, t]
            problem += power[u, t] >= 2 * size // 5 * is_on[u, t]
        for before, t in itertools.pairwise(hours):
            problem += starts[u, t] >= is_on[u, t] - is_on[u, before]
            problem += power[u, t] - power[u, before] <= size // 2
            problem += power[u, before] - power[u, t] <= size // 2
            for later in hours[t + 1 : t + least_run]:
                problem += is_on[u, later] >= is_on[u, t] - is_on[u, before]
                problem += 1 - is_on[u, later] >= is_on[u, before] - is_on[u, t]
    for t in hours:
        load = round(sum(sizes) * (rng.uniform(0.55, 0.6) - 0.25 * math.cos(math.pi * t / 12)))
        problem += lpSum(power[u, t] for u in range(n_units)) == load
        problem += lpSum(size * is_on[u, t] for u, size in enumerate(sizes)) >= 1.1 * load
    problem += lpSum(costs)
    return problem


def lot_sizing_with_set_up_times(rng: Random, n_products: int) -> Any:
    """Sixteen periods on one machine, with dear overtime."""
    problem, shape = pulp.LpProblem("set_up_times", pulp.LpMinimize), (n_products, 16)
    make, stock = (variables(problem, name, *shape, cat="Continuous") for name in ("make", "stock"))
    runs = variables(problem, "runs", *shape)
    overtime = variables(problem, "overtime", shape[1], cat="Continuous")
    costs, times = (
        [rng.randint(*span) for _ in range(n_products)] for span in ((200, 900), (10, 50))
    )
    problem += 50 * lpSum(overtime.values()) + lpSum(
        costs[p] * runs[p, t] + (1 + p % 3) * stock[p, t] for p, t in runs
    )
    for p, t in runs:
        carried = stock[p, t - 1] if t else 0
        problem += carried + make[p, t] == rng.randint(0, 150) + stock[p, t]
        problem += make[p, t] <= 10_000 * runs[p, t]
    for t in overtime:
        used = lpSum(make[p, t] + times[p] * runs[p, t] for p in range(n_products))
        problem += used <= 100 * n_products + overtime[t]
    return problem
