"""POT and OR-Tools on a network, in a process of their own: OR-Tools holds another HiGHS."""

from __future__ import annotations

import pickle
import sys
import time
from typing import Any

import numpy as np


def solve_pot(
    tails: Any, heads: Any, cost: Any, _capacity: Any, supply: Any
) -> tuple[float, float]:
    """Return the optimum and the seconds. The arcs are all pairs, source by source."""
    import ot

    n_sources = int(tails.max()) + 1
    costs = np.ascontiguousarray(cost.reshape(n_sources, -1))
    start = time.perf_counter()
    plan = ot.emd(supply[:n_sources], supply[n_sources:], costs, numItermax=10**9)
    seconds = time.perf_counter() - start
    return float((plan * costs).sum()), seconds


def solve_ortools(
    tails: Any, heads: Any, cost: Any, capacity: Any, supply: Any
) -> tuple[float, float]:
    """The same for a network with integer data."""
    from ortools.graph.python import min_cost_flow

    flow = min_cost_flow.SimpleMinCostFlow()
    flow.add_arcs_with_capacity_and_unit_cost(tails, heads, capacity.astype(int), cost.astype(int))
    flow.set_nodes_supplies(np.arange(supply.size), supply.astype(int))
    start = time.perf_counter()
    status = flow.solve()
    seconds = time.perf_counter() - start
    if status != flow.OPTIMAL:
        raise RuntimeError(f"OR-Tools ended with {status}")
    return float(flow.optimal_cost()), seconds


if __name__ == "__main__":
    peer, arrays = pickle.load(sys.stdin.buffer)
    print(
        *min(
            ({"ot": solve_pot, "ortools": solve_ortools}[peer](*arrays) for _ in range(2)),
            key=lambda run: run[1],
        )
    )
