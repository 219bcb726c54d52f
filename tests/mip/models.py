"""Models as people write them, large enough for a real tree, each with an independent optimum."""

import itertools

import numpy as np
from scipy.optimize import linprog, milp
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from dropin_lp import Indicator, Model


class Tour:
    """A travelling salesman, with lazy subtour constraints."""

    def __init__(self, n_cities, seed):
        places = np.random.default_rng(seed).uniform(0, 100, (n_cities, 2))
        self.distance = np.linalg.norm(places[:, None] - places, axis=2)
        self.n_cities, self.ends = n_cities, np.triu_indices(n_cities, 1)
        degree = sum(end == np.arange(n_cities)[:, None] for end in self.ends)
        self.model = Model(self.distance[self.ends], degree, 2, 2, 0, 1, 1)

    def separate(self, x):
        roads = coo_array((x[x > 0], [end[x > 0] for end in self.ends]), self.distance.shape)
        count, loop = connected_components(roads, directed=False)
        if count == 1:
            return None
        inside = [(loop[self.ends[0]] == k) & (loop[self.ends[1]] == k) for k in range(count)]
        return inside, None, np.bincount(loop) - 1

    def lengths(self):
        """Of all tours, the shortest first."""
        orders = np.array([(0, *rest) for rest in itertools.permutations(range(1, self.n_cities))])
        orders = orders[orders[:, 1] < orders[:, -1]]
        return np.sort(self.distance[orders, np.roll(orders, 1, axis=1)].sum(axis=1))

    def optimum(self):
        """By SciPy's solver, again and again."""
        rows = [(self.model.A, 2, 2)]
        while True:
            options = {"mip_rel_gap": 0}
            x = milp(
                self.model.c, integrality=1, bounds=(0, 1), constraints=rows, options=options
            ).x
            if (found := self.separate(x.round())) is None:
                return self.model.c @ x.round()
            rows.append((np.array(found[0], float), -np.inf, found[2]))


class Benders:
    """Facility location whose cost of service is a free column, bounded only by lazy rows."""

    def __init__(self, n_sites, n_clients, seed):
        rng = np.random.default_rng(seed)
        self.opening = rng.uniform(20, 60, n_sites)
        self.service = rng.uniform(1, 40, (n_clients, n_sites))
        bounds = [0] * n_sites + [-np.inf], [1] * n_sites + [np.inf]
        is_site = np.arange(n_sites + 1) < n_sites
        self.model = Model(np.r_[self.opening, 1], [is_site], 1, None, *bounds, is_site)

    def separate(self, x):
        nearest = self.service[:, x[:-1] == 1].min(axis=1)
        if x[-1] >= nearest.sum() - 1e-6:
            return None
        savings = np.maximum(nearest[:, None] - self.service, 0).sum(axis=0)
        return [np.r_[savings, 1]], nearest.sum(), None

    def costs(self):
        choices = list(itertools.product([False, True], repeat=self.opening.size))[1:]
        return sorted(self.opening @ y + self.service[:, y].min(axis=1).sum() for y in choices)


class JobShop:
    """Either-or conditions as indicators, on start times without an upper bound."""

    def __init__(self, n_jobs, n_machines, seed):
        rng = np.random.default_rng(seed)
        n = self.n_tasks = n_jobs * n_machines
        self.duration = rng.integers(1, 20, n)
        machine = np.concatenate([rng.permutation(n_machines) for _ in range(n_jobs)])
        self.pairs = [(i, j) for i in range(n) for j in range(i) if machine[i] == machine[j]]
        self.orders = [(i, i + 1 if (i + 1) % n_machines else n) for i in range(n)]  # n: the end
        self.orders += [order for i, j in self.pairs for order in ((i, j), (j, i))]
        unit = np.eye(n + 1 + len(self.pairs))
        is_binary = np.arange(len(unit)) > n
        self.model = Model(
            unit[n],
            [unit[j] - unit[i] for i, j in self.orders],
            [self.duration[i] for i, _ in self.orders],
            col_upper=np.where(is_binary, 1, np.inf),
            integrality=is_binary,
            indicators=[
                Indicator(n + k, n + 1 + k // 2, k % 2) for k in range(2 * len(self.pairs))
            ],
        )

    def optimum(self):
        """By SciPy's solver, with the total duration as the big M."""
        model, big_m = self.model, self.duration.sum()
        A, lower = model.A.toarray(), model.row_lower.copy()
        for row, col, value in model.indicators:
            A[row, col], lower[row] = big_m * (1 - 2 * value), lower[row] - big_m * value
        data = {"bounds": np.c_[model.col_lower, model.col_upper], "integrality": model.integrality}
        return linprog(model.c, -A, -lower, **data).fun


def knapsacks(seed, n_items=22):
    rng = np.random.default_rng(seed)
    weights = rng.integers(20, 100, (4, n_items))
    values = weights.sum(axis=0) + rng.random(n_items) * 40
    is_integer = np.arange(n_items) >= seed % 2
    return Model(-values, weights, None, weights.sum(axis=1) / 2, 0, 1, is_integer)


def market_split(n_rows=5, seed=0):
    """Far too hard to finish, with points of ever less deviation."""
    weights = np.random.default_rng(seed).integers(0, 100, (n_rows, 10 * n_rows))
    target, unit = weights.sum(axis=1) // 2, np.eye(n_rows)
    is_item = np.arange(12 * n_rows) < 10 * n_rows
    upper = np.where(is_item, 1, np.inf)
    return Model(~is_item, np.c_[weights, unit, -unit], target, target, 0, upper, is_item)
