"""Places and the ways between them: location, network design and routing."""

from __future__ import annotations

import itertools
import math
from random import Random
from typing import Any

import pulp
from pulp import lpSum

from compat_suite.instances.pulp_models import variables


def _distances(rng: Random, n_places: int) -> dict[tuple[int, int], int]:
    places = [(rng.uniform(0, 1000), rng.uniform(0, 1000)) for _ in range(n_places)]
    pairs = itertools.product(range(n_places), repeat=2)
    return {(a, b): round(math.dist(places[a], places[b])) for a, b in pairs}


def p_centre(rng: Random, n_sites: int) -> Any:
    """Open five sites so that the longest way to one is shortest."""
    problem, sites = pulp.LpProblem("p_centre", pulp.LpMinimize), range(n_sites)
    distance = _distances(rng, n_sites)
    is_open = variables(problem, "open", n_sites)
    serves = variables(problem, "serves", n_sites, n_sites)
    radius = problem.add_variable("radius", 0)
    problem += 1 * radius
    problem += lpSum(is_open.values()) == 5
    for client in sites:
        problem += lpSum(serves[s, client] for s in sites) == 1
        problem += lpSum(distance[s, client] * serves[s, client] for s in sites) <= radius
    for site, client in serves:
        problem += serves[site, client] <= is_open[site]
    return problem


def network_design(rng: Random, n_nodes: int) -> Any:
    """Many commodities share the arcs that are built; one row for each arc links the two."""
    problem, nodes = pulp.LpProblem("network_design", pulp.LpMinimize), range(n_nodes)
    distance, pairs = _distances(rng, n_nodes), list(itertools.permutations(nodes, 2))
    ring = [(node, (node + 1) % n_nodes) for node in nodes]
    arcs = sorted({*ring, *rng.sample(pairs, 4 * n_nodes)})
    demands = [(*pair, rng.randint(5, 25)) for pair in rng.sample(pairs, 2 * n_nodes)]
    total = sum(amount for *_, amount in demands)
    is_built = variables(problem, "built", len(arcs))
    flow = variables(problem, "flow", len(arcs), len(demands), cat="Continuous")
    problem += lpSum((30 * distance[arcs[a]] + 2000) * is_built[a] for a in is_built) + lpSum(
        distance[arcs[a]] * flow[a, k] for a, k in flow
    )
    for (k, (source, sink, amount)), node in itertools.product(enumerate(demands), nodes):
        leaving = lpSum(flow[a, k] for a, arc in enumerate(arcs) if arc[0] == node)
        entering = lpSum(flow[a, k] for a, arc in enumerate(arcs) if arc[1] == node)
        problem += leaving - entering == amount * ((node == source) - (node == sink))
    for a, arc in enumerate(arcs):
        capacity = total if arc in ring else rng.randint(40, 120)  # the ring keeps it feasible
        problem += lpSum(flow[a, k] for k in range(len(demands))) <= capacity * is_built[a]
    return problem


def _add_tours(problem: Any, rng: Random, n_places: int, n_tours: int) -> dict[Any, Any]:
    """Add the arcs, their lengths and the degree rows. Place 0 is the depot."""
    distance, places = _distances(rng, n_places), range(n_places)
    goes = {
        (a, b): problem.add_variable(f"goes_{a}_{b}", 0, 1, "Binary")
        for a, b in itertools.permutations(places, 2)
    }
    problem += lpSum(distance[arc] * variable for arc, variable in goes.items())
    for a in places:
        problem += lpSum(goes[a, b] for b in places if b != a) == (1 if a else n_tours)
        problem += lpSum(goes[b, a] for b in places if b != a) == (1 if a else n_tours)
    return goes


def travelling_salesman(rng: Random, n_cities: int) -> Any:
    """With the rows of Miller, Tucker and Zemlin."""
    problem, cities = pulp.LpProblem("travelling_salesman", pulp.LpMinimize), range(1, n_cities)
    goes = _add_tours(problem, rng, n_cities, 1)
    order = {city: problem.add_variable(f"order_{city}", 1, n_cities - 1) for city in cities}
    for a, b in itertools.permutations(cities, 2):
        problem += order[a] - order[b] + n_cities * goes[a, b] <= n_cities - 1
    return problem


def vehicle_routing(rng: Random, n_clients: int) -> Any:
    """Three vans of one capacity, whose loads rule out subtours."""
    problem = pulp.LpProblem("vehicle_routing", pulp.LpMinimize)
    goes = _add_tours(problem, rng, n_clients + 1, 3)
    demand = {client: rng.randint(5, 25) for client in range(1, n_clients + 1)}
    capacity = sum(demand.values()) // 3 + 25
    load = {c: problem.add_variable(f"load_{c}", demand[c], capacity) for c in demand}
    for a, b in itertools.permutations(demand, 2):
        problem += load[b] >= load[a] + demand[b] - capacity * (1 - goes[a, b])
    return problem
