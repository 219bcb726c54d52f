"""A travelling salesman in PuLP, whose subtour constraints are added only when needed."""

import itertools
import math
import random
from collections.abc import Iterator

import pulp

from dropin_lp import DropinSolver

rng = random.Random(1)
cities = range(12)
places = [(rng.uniform(0, 100), rng.uniform(0, 100)) for _ in cities]
roads = list(itertools.combinations(cities, 2))

prob = pulp.LpProblem("tour")
use = {(i, j): prob.add_variable(f"use_{i}_{j}", cat=pulp.LpBinary) for i, j in roads}
prob += pulp.lpSum(math.dist(places[i], places[j]) * use[i, j] for i, j in roads)
for city in cities:
    prob += pulp.lpSum(use[road] for road in roads if city in road) == 2


def loops() -> Iterator[list[int]]:
    """The loops that the roads in use make, each with its cities in order."""
    neighbours: dict[int, list[int]] = {city: [] for city in cities}
    for (i, j), road in use.items():
        if road.varValue == 1:
            neighbours[i].append(j)
            neighbours[j].append(i)
    while neighbours:
        loop = [min(neighbours)]
        while onward := [city for city in neighbours.pop(loop[-1]) if city in neighbours]:
            loop.append(onward[0])
        yield loop


def no_subtours() -> Iterator[pulp.LpConstraint]:
    """Forbid each loop that misses a city. Yielding nothing accepts the tour."""
    for loop in loops():
        if len(loop) < len(cities):
            inside = itertools.combinations(sorted(loop), 2)
            yield pulp.lpSum(use[road] for road in inside) <= len(loop) - 1


prob.solve(DropinSolver(msg=False, lazy=no_subtours))
print(f"length {prob.objective.value():.2f}:", *next(loops()))
