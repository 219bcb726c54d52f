"""MILPs with the structures that a long solve looks for: machines, networks, symmetry and more."""

from __future__ import annotations

import itertools

import numpy as np
from numpy.random import Generator

from dropin_lp import Model
from dropin_lp.core.solution import Vector


def shop(rng: Generator, n: int) -> Model:
    """Jobs on one to three machines, with set-up times, for a makespan or weighted starts."""
    n_machines = int(rng.integers(1, 4))
    n_jobs = max(3, int((2 * n / n_machines) ** 0.5 + 0.5))
    tasks = np.arange(n_jobs * n_machines).reshape(n_jobs, n_machines)
    pairs = [pair for machine in tasks.T for pair in itertools.combinations(machine, 2)]
    pairs = [pair for pair in pairs if rng.random() < 0.97]
    step, has_setups = rng.choice([1, 1, 0.25, 0.37]), rng.random() < 0.3
    times, origin = rng.integers(1, 12, tasks.size) * step, rng.choice([0, 0, -20, 1000])
    horizon = np.ceil(times.sum()) + 4 * tasks.size + 10
    big = 2 * horizon * rng.choice([1, 1, 30])
    start, (makespan,), orders = np.split(
        np.eye(tasks.size + 1 + len(pairs)), [tasks.size, tasks.size + 1]
    )
    rows, upper = [], []
    for (a, b), order in zip(pairs, orders, strict=True):
        setups = rng.integers(-1, 4, 2) * has_setups
        rows += [start[a] - start[b] + big * order, start[b] - start[a] - big * order]
        upper += [big - times[a] - setups[0], -times[b] - setups[1]]
    routes = rng.permuted(tasks, axis=1)
    for route in routes:
        for task, following in zip(route, [*start[route[1:]], makespan], strict=True):
            rows.append(start[task] - following)
            upper.append(-times[task])
    release = origin + rng.integers(0, 10, tasks.size + 1) * step * rng.integers(2)
    if rng.random() < 0.3:
        release[routes[:, 1:]] = release[-1] = -np.inf
    deadline = origin + rng.choice([np.inf, horizon, np.ceil(times.sum() / n_machines**0.5) + 4])
    costs = makespan + rng.integers(0, 6, tasks.size) @ start * (rng.random() < 0.4)
    bounds = (
        np.append(release, np.zeros(len(pairs))),
        np.repeat([deadline, 1], [tasks.size + 1, len(pairs)]),
    )
    kinds = np.repeat([step == 1 and rng.random() < 0.3, True], [tasks.size + 1, len(pairs)])
    return _in_odd_units(rng, Model(costs, np.array(rows), None, upper, *bounds, kinds))


def commodities(rng: Generator, n_arcs: int) -> Model:
    """One to three flows from a source each to some sinks, through arcs that are paid for once."""
    n_nodes, n_flows = n_arcs // 3 + 2, int(rng.choice([1, 1, 2, 3]))
    ends = np.array([rng.choice(n_nodes, 2, replace=False) for _ in range(n_arcs + n_nodes)])
    ends[:n_nodes] = [(k, (k + 1) % n_nodes) for k in range(n_nodes)]
    m, is_whole = len(ends), rng.random() < 0.2
    balance = np.eye(n_nodes)[:, ends[:, 1]] - np.eye(n_nodes)[:, ends[:, 0]]
    demand = rng.integers(0, 9, (n_flows, n_nodes)) * (rng.random((n_flows, n_nodes)) < 0.6)
    demand = demand / (1 if is_whole else rng.choice([1, 4, 10]))
    demand[np.arange(n_flows), rng.integers(0, n_nodes, n_flows)] -= demand.sum(axis=1)
    is_narrow = (np.arange(m) >= n_nodes) & (rng.random(m) < rng.choice([0, 0.5]))
    capacity = np.diag(np.where(is_narrow, rng.integers(2, 12, m), rng.choice([200, 5000])))
    if rng.random() < 0.5:
        links = np.hstack([np.tile(np.eye(m), n_flows), -capacity])
    else:
        links = np.hstack([np.eye(m * n_flows), -np.tile(capacity, (n_flows, 1))])
    nodes = np.hstack([np.kron(np.eye(n_flows), balance), np.zeros((demand.size, m))])
    surplus = np.where(rng.random(demand.size) < rng.choice([0, 0.3]), np.inf, 0)
    lower = np.append(demand - 2 * (demand < 0) * rng.integers(2), np.full(len(links), -np.inf))
    upper = np.append(demand.ravel() + surplus, np.zeros(len(links)))
    costs = np.append(rng.integers(0, 3, m * n_flows) * rng.integers(2), rng.integers(5, 40, m))
    least = np.zeros(costs.size)
    least[rng.integers(m)] = rng.choice([0, 0, 1, -1])
    most = np.repeat([np.inf, rng.choice([1, 1, 2])], [m * n_flows, m])
    kinds = np.repeat([is_whole, True], [m * n_flows, m])
    matrix = np.vstack([nodes, links])
    return _in_odd_units(rng, Model(costs, matrix, lower, upper, least, most, kinds))


def potentials(rng: Generator, n: int) -> Model:
    """Differences of continuous columns. A sum or a half can make a vertex fractional."""
    n_free, m = n // 2 + 2, n + 3
    matrix = np.zeros((m, n_free + n))
    sum_share, half_share = rng.choice([0, 0.1, 0.6]), rng.choice([0, 0, 0.1])
    for row in matrix:
        row[rng.choice(n_free, 2, replace=False)] = 1, 1 if rng.random() < sum_share else -1
        row[n_free + rng.choice(n, 2)] = rng.integers(-7, 8, 2) / (1 + (rng.random() < half_share))
    matrix[:, :n_free] *= rng.choice([-1, 1], (m, 1)) * rng.choice([-1, 1], n_free)
    planted = np.append(rng.integers(-4, 5, n_free), rng.integers(0, 2, n))
    upper = matrix @ planted + rng.integers(0, 4, m) + 0.5 * (rng.random(m) < half_share)
    lower = np.where(rng.random(m) < 0.15, upper - rng.integers(2, 7, m), -np.inf)
    reach = 9 + 0.5 * (rng.random(n_free) < half_share)
    bounds = np.append(-reach, np.zeros(n)), np.append(reach, np.ones(n))
    costs, kinds = rng.integers(-6, 7, n_free + n), np.repeat([0, 1], [n_free, n])
    return _in_odd_units(rng, Model(costs, matrix, lower, upper, *bounds, kinds))


def settled(rng: Generator, n: int) -> Model:
    """Equations in which a binary settles all else, or just fails to; and some knapsacks."""
    n += 4
    lower = rng.integers(-2, 3, n) * (rng.random(n) < 0.2)
    upper = lower + np.where(rng.random(n) < 0.7, 1, rng.integers(2, 5, n))
    kinds, switches = rng.random(n) < rng.choice([0.7, 1.0]), rng.choice(n, n // 5, replace=False)
    lower[switches], upper[switches], kinds[switches] = 0, 1, True
    equations = np.zeros((switches.size, n))
    for row, switch in zip(equations, switches, strict=True):
        others = rng.choice(np.delete(np.arange(n), switch), rng.integers(2, 4), replace=False)
        row[others] = rng.choice([-2, -1, -1, 0.5, 1, 1, 3], others.size)
        row[switch] = rng.choice([-1, 1]) * (abs(row) @ (upper - lower) - (rng.random() < 0.3))
    least: Vector = np.minimum(equations * lower, equations * upper).sum(axis=1)
    rhs = least + abs(equations[np.arange(switches.size), switches])
    weights = rng.integers(-5, 30, (3, n))
    row_upper = np.append(rhs, weights @ (lower + upper) // 2 + 10)
    row_lower, matrix = np.append(rhs, [-np.inf] * 3), np.vstack([equations, weights])
    return Model(rng.integers(-20, 5, n), matrix, row_lower, row_upper, lower, upper, kinds)


def packing(rng: Generator, n: int) -> Model:
    """Items that exclude each other, in bins of which some or all are alike."""
    n_items, n_bins = n // 2 + 3, int(rng.integers(3, 6))
    unit = np.eye((n_items + 1) * n_bins)
    x, used = unit[n_bins:].reshape(n_items, n_bins, -1), unit[:n_bins]
    weights, is_odd = rng.integers(2, 12, n_items), rng.random(n_bins) < rng.choice([0, 0.3])
    capacity = max(weights.sum() // (n_bins - 1), weights.max()) + rng.integers(4) + is_odd
    pairs = [pair for pair in itertools.combinations(range(n_items), 2) if rng.random() < 0.3]
    rows = [*(np.tensordot(weights, x, 1) - capacity[:, None] * used)]
    rows += [x[a, k] + x[b, k] - used[k] for a, b in pairs for k in range(n_bins)]
    copies = np.where(rng.random(n_items) < 0.1, rng.integers(0, 3, n_items), 1)
    lower = np.append(np.full(len(rows), -np.inf), copies)
    upper = np.append(np.zeros(len(rows)), np.maximum(copies, 1) + (rng.random() < 0.2))
    rewards = rng.integers(0, 4, n_items).repeat(n_bins) * rng.integers(2)
    costs, matrix = np.append(10 + is_odd, -rewards), np.vstack([rows, x.sum(axis=1)])
    return Model(costs, matrix, lower, upper, 0, 1, 1)


def totals(rng: Generator, n: int) -> Model:
    """Equations that define sums, and rows that repeat the terms of those, or nearly do."""
    n, n_sums = n + 6, int(rng.integers(1, 4))
    sums = rng.choice([1, 1, -1, 2, 0.1, 7], (n_sums, n)) * (rng.random((n_sums, n)) < 0.5)
    repeats = rng.choice([0, 1, 1, -1], (5, n_sums)) * (rng.random((5, n_sums)) < 0.7) @ sums
    repeats += rng.integers(-5, 9, repeats.shape) * (rng.random(repeats.shape) < 0.1)
    matrix = np.block([[sums, -np.eye(n_sums)], [repeats, np.zeros((5, n_sums))]])
    planted = np.append(x := rng.integers(0, 3, n), np.round(sums @ x) + rng.integers(-1, 2))
    room = np.append(np.zeros(n_sums), rng.choice([0, 0.5, 2, 3], 5))
    lower = matrix @ planted - np.where(room > 0, rng.choice([1, np.inf], room.size), 0)
    bounds = np.append(np.zeros(n), planted[n:] - 3), np.append(np.full(n, 2), planted[n:] + 2)
    costs, kinds = rng.integers(-9, 9, planted.size), rng.random(planted.size) < 0.7
    return Model(costs, matrix, lower, matrix @ planted + room, *bounds, kinds)


def _in_odd_units(rng: Generator, model: Model) -> Model:
    """Every other model gets its rows multiplied, some by negative numbers."""
    factors = rng.choice([1, -1, 2, -3, 0.1, 49] if rng.random() < 0.5 else [1], model.n_rows)
    lower, upper = np.sort([model.row_lower * factors, model.row_upper * factors], axis=0)
    matrix = factors[:, None] * model.A.toarray()
    return Model(model.c, matrix, lower, upper, model.col_lower, model.col_upper, model.integrality)
