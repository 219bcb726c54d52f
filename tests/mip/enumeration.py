"""Small models with every kind of condition, and their points by enumeration and SciPy's LPs."""

import itertools
from dataclasses import dataclass

import numpy as np
from pytest import approx
from scipy.optimize import linprog

from dropin_lp import Indicator, Model, Sos


@dataclass
class Case:
    """``hidden`` rows, as ``(A, lower, upper)``, are known only to ``separate``."""

    model: Model
    hidden: tuple | None

    def __post_init__(self):
        self.accepted = []

    @property
    def lazy(self):
        return self.hidden and self.separate

    def separate(self, x):
        """It also holds the solver to showing only candidates that fit the model."""
        assert self.violation(x, with_hidden=False) <= 1e-6 * (1 + abs(x).max() / 1e6)
        A, lower, upper = self.hidden
        excess = np.maximum(lower - A @ x, A @ x - upper)
        if excess.max() <= 2e-7 + 1e-13 * abs(x).max():
            self.accepted.append(x.tobytes())
            return None
        rows = np.flatnonzero(excess > 0) if len(A) % 2 else [excess.argmax()]
        return A[rows], lower[rows], upper[rows]

    def rows_at(self, x, with_hidden=True):
        model = self.model
        on = np.ones(model.n_rows, bool)
        for row, col, value in model.indicators:
            on[row] = x[col] == value
        rows = model.A.toarray()[on], model.row_lower[on], model.row_upper[on]
        if with_hidden and self.hidden:
            return [np.concatenate(pair) for pair in zip(rows, self.hidden, strict=True)]
        return rows

    def violation(self, x, with_hidden=True):
        A, lower, upper = self.rows_at(x, with_hidden)
        assert (x == np.rint(x))[self.model.integrality & 1 == 1].all()
        outside = min(max(np.maximum(low - x, x - high)) for low, high in self.boxes())
        return max([outside, *(lower - A @ x), *(A @ x - upper)])

    def boxes(self):
        """The bounds of the columns, for each choice that sets and semi-continuous ones leave."""
        model = self.model
        semis = np.flatnonzero(model.integrality & 2)
        windows = [range(len(sos.cols) - sos.kind + 1) for sos in model.sos]
        for are_off in itertools.product([False, True], repeat=len(semis)):
            for firsts in itertools.product(*windows):
                lower, upper = model.col_lower.copy(), model.col_upper.copy()
                lower[semis[list(are_off)]] = upper[semis[list(are_off)]] = 0
                for sos, first in zip(model.sos, firsts, strict=True):
                    zeros = np.r_[sos.cols[:first], sos.cols[first + sos.kind :]]
                    lower[zeros] = np.maximum(lower[zeros], 0)
                    upper[zeros] = np.minimum(upper[zeros], 0)
                yield lower, upper

    def objectives(self):
        """The best objective of each feasible choice of the integers, the best first."""
        model, sense = self.model, -1 if self.model.maximize else 1
        integers, best = np.flatnonzero(model.integrality & 1), {}
        for lower, upper in self.boxes():
            ranges = [range(int(lower[j]), int(upper[j]) + 1) for j in integers]
            for choice in itertools.product(*ranges):
                low, high = lower.copy(), upper.copy()
                low[integers] = high[integers] = choice
                value = _least(sense * model.c, *self.rows_at(low), low, high)
                best[choice] = min(value, best.get(choice, np.inf))
        return [sense * value + model.offset for value in sorted(best.values()) if value < np.inf]

    def check_point(self, solution):
        assert self.violation(solution.x) <= 1e-6 + 1e-13 * abs(solution.x).max()
        assert solution.objective == approx(self.model.c @ solution.x + self.model.offset)
        assert solution.row_activity == approx(self.model.A @ solution.x, abs=1e-9)
        assert self.hidden is None or solution.x.tobytes() in self.accepted


def _least(c, A, row_lower, row_upper, lower, upper):
    if (lower > upper).any():
        return np.inf
    is_fixed = lower == upper
    shift, is_closed = A[:, is_fixed] @ lower[is_fixed], ~A[:, ~is_fixed].any(axis=1)
    if (np.maximum(row_lower - shift, shift - row_upper)[is_closed] > 1e-9).any():
        return np.inf
    if is_fixed.all():
        return c @ lower
    A, b = np.r_[A, -A], np.r_[row_upper, -row_lower]
    data = {"A_ub": A[b < np.inf], "b_ub": b[b < np.inf], "bounds": np.c_[lower, upper]}
    result = linprog(c, **data)
    if result.status == 0:
        return result.fun
    return -np.inf if linprog(0 * c, **data).status == 0 else np.inf


def random_case(seed, lazy=False, indicators=False, n_continuous=0, handlers=False):
    """Short rows, equations and twin columns invite reductions that would be wrong here."""
    rng = np.random.default_rng(seed)
    n_integers = rng.integers(2, 5) if n_continuous else rng.integers(3, 9)
    n, m = n_integers + n_continuous, rng.integers(2, 8)
    matrix = rng.integers(-5, 8, (m, n)) * (rng.random((m, n)) < rng.uniform(0.2, 0.9, (m, 1)))
    costs = rng.integers(-9, 8, n) * (rng.random(n) < 0.85) / rng.choice([1, 1, 7])
    if rng.random() < 0.3:
        matrix[: m // 2 + 1, 1], costs[1] = matrix[: m // 2 + 1, 0], costs[0]
    matrix = matrix / rng.choice([1, 1, 10], (m, 1))
    kinds, lower, upper = (np.arange(n) < n_integers).astype(int), np.zeros(n), np.ones(n)
    if n_integers > 2 and rng.random() < 0.5:
        lower[2], upper[2] = rng.integers(-2, 1), rng.integers(1, 3)
    upper[n_integers:] = rng.integers(2, 9, n_continuous)
    x = np.where(kinds, rng.integers(lower, upper + 1), rng.uniform(lower, upper).round(1))
    row_upper = (matrix @ x).round(6) + rng.choice([0, 1, 3, 6, 9, -1], m)
    row_lower = np.where(rng.random(m) < 0.25, row_upper - rng.choice([0, 2, 9], m), -np.inf)
    sets = [Sos(rng.integers(1, 3), rng.permutation(n)[:3])] if handlers and seed % 3 else []
    if handlers and n > 2 and rng.random() < 0.6:
        kinds[-1], lower[-1], upper[-1] = kinds[-1] | 2, 2, 3
    is_open = (kinds == 0) & (rng.random(n) < 0.6)
    lower[is_open & (rng.random(n) < 0.3)], upper[is_open] = -np.inf, np.inf
    n_shown = rng.integers(m) if lazy else m
    switched = [row for row in range(n_shown) if indicators and rng.random() < 0.6]
    for row in switched:
        row_upper[row] -= rng.integers(4)
    model = Model(
        costs,
        matrix[:n_shown],
        row_lower[:n_shown],
        row_upper[:n_shown],
        lower,
        upper,
        kinds,
        maximize=seed % 4 == 0,
        offset=rng.choice([0.0, 0.0, 12.5]),
        sos=sets,
        indicators=[Indicator(row, rng.integers(2), rng.integers(2)) for row in switched],
    )
    hidden = matrix[n_shown:], row_lower[n_shown:], row_upper[n_shown:]
    return Case(model, hidden if lazy else None)


def check_solve(case, objectives, **options):
    solution = case.model.solve(lazy=case.lazy, mip_rel_gap=0, **options)
    assert solution.status == _status(objectives)
    if solution.status == "optimal":
        assert solution.objective == approx(objectives[0], abs=1e-5)
        assert solution.bound == approx(objectives[0], abs=1e-5)
    if objectives:
        case.check_point(solution)


def check_ranking(case, objectives, k, within=None, **options):
    ranked = case.model.best_solutions(k, within, lazy=case.lazy, **options)
    assert ranked.status == _status(objectives)
    if ranked.status != "optimal":
        assert ranked == []
        return
    if within is not None:
        limit = within * abs(objectives[0]) + 1e-9
        objectives = [value for value in objectives if abs(value - objectives[0]) <= limit]
    assert [solution.objective for solution in ranked] == approx(objectives[:k], abs=1e-5)
    is_integer = case.model.integrality & 1 == 1
    assert len({tuple(solution.x[is_integer]) for solution in ranked}) == len(ranked)
    for solution in ranked:
        case.check_point(solution)


def _status(objectives):
    return "infeasible" if not objectives else "unbounded" if np.isinf(objectives[0]) else "optimal"
