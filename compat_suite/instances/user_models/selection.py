"""What goes with what: colours, bins and assets."""

from __future__ import annotations

import itertools
from random import Random
from typing import Any

import pulp
from pulp import lpSum

from compat_suite.instances.pulp_models import variables


def _edges(rng: Random, n_nodes: int, density: float) -> list[tuple[int, int]]:
    return [pair for pair in itertools.combinations(range(n_nodes), 2) if rng.random() < density]


def colouring(rng: Random, n_nodes: int) -> Any:
    """Half of all pairs are joined, and there is one colour more than the largest degree."""
    problem, edges = pulp.LpProblem("colouring", pulp.LpMinimize), _edges(rng, n_nodes, 0.5)
    n_colours = 1 + max(sum(node in edge for edge in edges) for node in range(n_nodes))
    is_used = variables(problem, "used", n_colours)
    has = variables(problem, "has", n_nodes, n_colours)
    problem += lpSum(is_used.values())
    for node in range(n_nodes):
        problem += lpSum(has[node, colour] for colour in is_used) == 1
    for node, colour in has:
        problem += has[node, colour] <= is_used[colour]
    for (a, b), colour in itertools.product(edges, is_used):
        problem += has[a, colour] + has[b, colour] <= 1
    return problem


def packing_with_conflicts(rng: Random, n_items: int) -> Any:
    """As many bins as items, and some pairs may not share one."""
    problem = pulp.LpProblem("packing_with_conflicts", pulp.LpMinimize)
    sizes = [rng.randint(20, 70) for _ in range(n_items)]
    is_used = variables(problem, "used", n_items)
    holds = variables(problem, "holds", n_items, n_items)
    problem += lpSum(is_used.values())
    for item in range(n_items):
        problem += lpSum(holds[b, item] for b in is_used) == 1
    for b in is_used:
        problem += lpSum(size * holds[b, i] for i, size in enumerate(sizes)) <= 100 * is_used[b]
    for (i, j), b in itertools.product(_edges(rng, n_items, 0.3), is_used):
        problem += holds[b, i] + holds[b, j] <= 1
    return problem


def portfolio(rng: Random, n_assets: int) -> Any:
    """The return less the mean absolute deviation over 100 scenarios, from at most ten assets."""
    problem = pulp.LpProblem("portfolio", pulp.LpMaximize)
    market = [rng.gauss(0, 2) for _ in range(100)]
    share = variables(problem, "share", n_assets, cat="Continuous")
    is_held = variables(problem, "held", n_assets)
    deviation = variables(problem, "deviation", len(market), cat="Continuous")
    betas = [rng.uniform(0.5, 1.5) for _ in share]
    gain = lpSum(round(2 * betas[a] + rng.uniform(1, 2), 3) * share[a] for a in share)
    problem += gain - lpSum(deviation.values()) / len(market)
    problem += lpSum(share.values()) == 1
    problem += lpSum(is_held.values()) <= 10
    for a in share:
        problem += share[a] <= is_held[a]
        problem += share[a] >= 0.02 * is_held[a]
    for s, move in enumerate(market):
        surprise = lpSum(round(betas[a] * move + rng.gauss(0, 4), 3) * share[a] for a in share)
        problem += deviation[s] >= surprise
        problem += deviation[s] >= -surprise
    return problem
