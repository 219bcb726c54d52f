"""The set ``modelled``: seeded LPs of today's sizes, written as modellers write them."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import sparse

from dropin_lp import Model

INF = np.inf


def transport(rng: Generator, size: int) -> Model:
    """Optimal transport between two weighted clouds of ``size`` points, by squared distance."""
    sources, sinks = rng.random((size, 2)), rng.random((size, 2))
    cost = ((sources[:, None] - sinks[None]) ** 2).sum(axis=2)
    masses = rng.uniform(0.5, 1.5, (2, size))
    masses = (masses / masses.sum(axis=1, keepdims=True)).ravel()
    ones, identity = np.ones((1, size)), sparse.eye_array(size)
    matrix = sparse.vstack([sparse.kron(identity, ones, "csr"), sparse.kron(ones, identity, "csr")])
    return Model(cost.ravel(), matrix, masses, masses)


def budgeted_transport(rng: Generator, size: int) -> Model:
    """Transport with three budgets on other costs, which make it no network."""
    model = transport(rng, size)
    model.add_rows(rng.random((3, size * size)), None, 0.4)
    return model


def grid_flow(rng: Generator, size: int) -> Model:
    """Min-cost flow in integers on a square grid, with arcs both ways between neighbours."""
    nodes = np.arange(size * size).reshape(size, size)
    first = np.concatenate((nodes[:, :-1].ravel(), nodes[:-1].ravel()))
    second = np.concatenate((nodes[:, 1:].ravel(), nodes[1:].ravel()))
    tails, heads = np.concatenate((first, second)), np.concatenate((second, first))
    matrix = _selector(tails, nodes.size).T - _selector(heads, nodes.size).T
    amounts = rng.integers(0, 10, nodes.size)
    supply = amounts - rng.permutation(amounts)
    capacity = rng.integers(10, 60, tails.size)
    return Model(rng.integers(1, 100, tails.size), matrix, supply, supply, 0, capacity)


def markov_decision(rng: Generator, size: int) -> Model:
    """The values of ``size`` states with five actions, each leading to eight states nearby."""
    n_rows, n_next, discount = 5 * size, 8, 0.95
    states = np.arange(n_rows) // 5
    targets = np.clip(states[:, None] + rng.integers(-50, 51, (n_rows, n_next)), 0, size - 1)
    chances = rng.dirichlet(np.ones(n_next), n_rows)
    places = np.arange(n_rows).repeat(n_next), targets.ravel()
    moves = sparse.csr_array((chances.ravel(), places), (n_rows, size))
    matrix = _selector(states, size) - discount * moves
    return Model(np.full(size, 1 / size), matrix, rng.random(n_rows), None, None)


def quantile_regression(rng: Generator, size: int) -> Model:
    """The 0.8 quantile of ``size`` samples in 30 features, as scikit-learn states it."""
    features = np.column_stack((np.ones(size), rng.standard_normal((size, 30))))
    response = features @ rng.standard_normal(31) + rng.standard_t(3, size)
    identity = sparse.eye_array(size)
    matrix = sparse.hstack([features, -features, identity, -identity])
    cost = np.concatenate((np.full(62, 0.01), np.full(size, 0.8), np.full(size, 0.2)))
    return Model(cost, matrix, response, response)


def cvar(rng: Generator, size: int) -> Model:
    """The 100 assets' mix of least expected loss in the worst 5% of ``size`` scenarios."""
    n = 100
    factors = rng.standard_t(5, (size, 5)) @ rng.normal(0.004, 0.004, (5, n))
    returns = rng.uniform(0, 0.002, n) + factors + rng.normal(0, 0.01, (size, n))
    means = returns.mean(axis=0)
    matrix = sparse.block_array(
        [
            [returns, np.ones((size, 1)), sparse.eye_array(size)],
            [np.vstack((np.ones(n), means)), None, None],
        ]
    )
    cost = np.concatenate((np.zeros(n), [1.0], np.full(size, 1 / (0.05 * size))))
    row_lower = np.concatenate((np.zeros(size), [1.0, np.quantile(means, 0.6)]))
    row_upper = np.concatenate((np.full(size, INF), [1.0, INF]))
    col_lower = np.concatenate((np.zeros(n), [-INF], np.zeros(size)))
    return Model(cost, matrix, row_lower, row_upper, col_lower)


def capacity_expansion(rng: Generator, size: int) -> Model:
    """Plants, batteries and a ring of lines for four zones, dispatched over ``size`` hours."""
    n_zones, share = 4, size / 8760
    builder = _HourlyModel(size)
    lines = [builder.capacity(30_000 * share) for _ in range(n_zones)]
    flows = [builder.hourly(0.0, -INF) for _ in range(n_zones)]
    for zone in range(n_zones):
        demand, sun, wind = _weather(rng, size)
        supply = [(1.0, flows[zone]), (-1.0, flows[zone - 1])]
        for yearly, running, available in ((50e3, 0, sun), (120e3, 0, wind), (70e3, 90, 1.0)):
            plant = builder.capacity(yearly * share * rng.uniform(0.9, 1.1))
            output = builder.hourly(running * rng.uniform(0.9, 1.1))
            builder.require([(1.0, output), (-available, plant)], -INF, 0.0)
            supply.append((1.0, output))
        supply += _battery(builder, share)
        builder.require(supply, demand, demand)
        for sign in (1.0, -1.0):
            builder.require([(sign, flows[zone]), (-1.0, lines[zone])], -INF, 0.0)
    return builder.model()


def _weather(rng: Generator, n_hours: int) -> tuple[Any, Any, Any]:
    """Return the demand, and the shares of solar and wind capacity that are available."""
    day, year = (2 * np.pi * np.arange(n_hours) / period for period in (24, 8760))
    fronts = np.convolve(rng.standard_normal(n_hours + 47), np.ones(48) / 48**0.5, "valid")
    demand = 1000 * (1 - 0.2 * np.cos(day) + 0.15 * np.cos(year)) + rng.normal(0, 30, n_hours)
    sun = np.maximum(-np.cos(day), 0) * (0.7 - 0.25 * np.cos(year)) * rng.uniform(0.6, 1, n_hours)
    return demand, sun.round(3), np.clip(0.35 + 0.25 * fronts, 0, 1).round(3)


def _battery(builder: _HourlyModel, share: float) -> list[tuple[Any, Any]]:
    """Return its terms in the zone's balance."""
    power, energy = builder.capacity(15_000 * share), builder.capacity(12_000 * share)
    charge, discharge, level = builder.hourly(0.1), builder.hourly(0.1), builder.hourly(0.0)
    for used, built in ((charge, power), (discharge, power), (level, energy)):
        builder.require([(1.0, used), (-1.0, built)], -INF, 0.0)
    terms = [(1.0, level), (-1.0, np.roll(level, 1)), (-0.95, charge), (1 / 0.95, discharge)]
    builder.require(terms, 0.0, 0.0)
    return [(1.0, discharge), (-1.0, charge)]


class _HourlyModel:
    """A variable is given as its column in each hour."""

    def __init__(self, n_hours: int) -> None:
        self.n_hours = n_hours
        self.cost: list[float] = []
        self.col_lower: list[float] = []
        self.blocks: list[tuple[list[tuple[Any, Any]], Any, Any]] = []

    def capacity(self, cost: float) -> Any:
        return self._columns(1, cost, 0.0).repeat(self.n_hours)

    def hourly(self, cost: float, lower: float = 0.0) -> Any:
        return self._columns(self.n_hours, cost, lower)

    def require(self, terms: list[tuple[Any, Any]], lower: Any, upper: Any) -> None:
        self.blocks.append((terms, lower, upper))

    def model(self) -> Model:
        n, every_hour = len(self.cost), np.ones(self.n_hours)
        rows = [sum(_selector(cols, n, a) for a, cols in terms) for terms, _, _ in self.blocks]
        lower, upper = (np.concatenate([b[k] * every_hour for b in self.blocks]) for k in (1, 2))
        return Model(self.cost, sparse.vstack(rows), lower, upper, self.col_lower)

    def _columns(self, count: int, cost: float, lower: float) -> Any:
        self.cost += [cost] * count
        self.col_lower += [lower] * count
        return np.arange(len(self.cost) - count, len(self.cost))


def _selector(cols: Any, n_cols: int, factor: Any = 1.0) -> Any:
    """Return the matrix whose row ``i`` has ``factor`` in column ``cols[i]``."""
    values = factor * np.ones(cols.size)
    return sparse.csr_array((values, cols, np.arange(cols.size + 1)), (cols.size, n_cols))


MODELS: dict[str, tuple[Callable[[Generator, int], Model], int]] = {
    "transport": (transport, 1000),
    "budgeted_transport": (budgeted_transport, 500),
    "grid_flow": (grid_flow, 300),
    "markov_decision": (markov_decision, 10_000),
    "quantile_regression": (quantile_regression, 20_000),
    "cvar": (cvar, 20_000),
    "capacity_expansion": (capacity_expansion, 8760),
}
NAMES = [f"{family}-{size}" for family, (_, size) in MODELS.items()]


def build(name: str) -> Model:
    """Return the model ``family-size``, of any size, which its name seeds."""
    family, _, size = name.rpartition("-")
    return MODELS[family][0](np.random.default_rng(zlib.crc32(name.encode())), int(size))
