"""Each rule of a MILP's presolve finds what is planted for it, and none loses an optimum."""

import itertools

import numpy as np
import pytest
from pytest import approx

from compat_suite.judge.oracles import by_highs
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.parameters.parameters import changed, current
from dropin_lp.mip.presolving.cliques import CliqueRules
from dropin_lp.mip.presolving.rounds import Rounds
from dropin_lp.presolve.presolver import Presolver
from tests.mip.support import after_rule, as_model

INF = np.inf
ALL_ON = {f"start.{name}": 0.0 for name in ("probing", "presolve_rules", "enumeration")}
ALL_ON["presolve.least_cliques"] = 0


def presolved(model, changes=(), check=None):
    """Return the presolver, and the knowledge or a status."""
    problem, settings, monitor = Problem(model), Settings(Options()), Monitor(INF)
    presolver = Presolver(problem, settings, monitor)
    with changed({**ALL_ON, **dict(changes)}):
        return presolver, Rounds(presolver, settings, monitor, current(), check).run(problem, 0.0)


def rows_of(rng, n, count, length, entries=(1,)):
    matrix = np.zeros((count, n))
    for row in matrix:
        row[rng.choice(n, length, replace=False)] = rng.choice(entries, length)
    return matrix


def with_knapsacks(rng, matrix, lower, upper, most=1, kinds=1):
    """Two dense rows keep the simpler rules from taking the columns first."""
    n = matrix.shape[1]
    weights = rng.integers(-4, 9, (2, n))
    middle, room = (weights * np.broadcast_to(most, n)).sum(axis=1) // 3, rng.integers(4, 25, 2)
    lower, upper = np.broadcast_to(lower, len(matrix)), np.broadcast_to(upper, len(matrix))
    bounds = np.r_[lower, middle - room], np.r_[upper, middle + room]
    return Model(rng.integers(-9, 10, n), np.vstack([matrix, weights]), *bounds, 0, most, kinds)


def cliques(rng):
    matrix = np.vstack([rows_of(rng, 10, 9, 2, (1, 1, 1, -1)), rows_of(rng, 10, 2, 3)])
    upper = 1 - (matrix < 0).sum(axis=1)
    return with_knapsacks(rng, matrix, np.r_[[-INF] * 10, 1], upper)


def short_rows(rng):
    matrix = np.vstack([rows_of(rng, 10, 2, 4, (1, 2, -1, -2)), rows_of(rng, 10, 3, 3, (1, 2, -1))])
    activity = matrix @ rng.integers(0, 2, 10)
    return with_knapsacks(rng, matrix, activity - [0, 0, INF, INF, 1], activity)


def one_lock(rng):
    """Integers whose cost pushes each against one row."""
    base = cliques(rng)
    links = np.c_[rows_of(rng, 10, 3, 2, (0, 1, 1, 2, 0.5)), -np.diag(rng.choice([1, 1, 2], 3))]
    matrix = np.vstack([np.c_[base.A.toarray(), np.zeros((base.n_rows, 3))], links])
    bounds = np.r_[base.row_lower, [-INF] * 3], np.r_[base.row_upper, rng.choice([0, 0, 0.5], 3)]
    most = np.r_[[1] * 10, rng.integers(1, 3, 3)]
    return Model(np.r_[base.c, rng.integers(0, 4, 3)], matrix, *bounds, 0, most, 1)


def decimals(rng):
    """Some bounds are sums of the entries, as floating point adds them up."""
    matrix = rows_of(rng, 10, 3, 6, (0.1, 0.3, 0.7, -1.1, 2.35, 0.0007))
    activity = matrix @ rng.integers(0, 2, 10)
    lower = activity - rng.choice([0, 0.33, INF], 3)
    return with_knapsacks(rng, matrix, lower, activity + rng.choice([0, 0.04], 3))


def single_sourcing(rng):
    """One of three sources meets each of two demands; a small leak may let the others help."""
    demand, leak = rng.choice([3, 23.7, 1e-4], 2), rng.choice([0, 0, 0, 3e-5], 6)
    groups, flows = np.kron(np.eye(2), np.ones(3)), np.c_[np.eye(6), -1000 * np.eye(6)]
    matrix = np.vstack([np.c_[groups, 0 * groups], np.c_[0 * groups, groups], flows])
    matrix = np.vstack([matrix, np.r_[[0] * 6, rng.integers(-3, 4, 6)]])
    bounds = np.r_[demand, 1, 1, [-INF] * 6, -2], np.r_[demand, 1, 1, leak, 2]
    cost = np.r_[rng.integers(1, 9, 6) * 1e3, rng.integers(1, 9, 6) * 1e3]
    return Model(cost, matrix, *bounds, 0, np.r_[[INF] * 6, [1] * 6], np.arange(12) >= 6)


def optimum(model):
    if model.n_cols == 0:
        return np.zeros(0)
    return by_highs(model)


def fits(model, x):
    activity = x @ model.A.toarray().T
    rows = (model.row_lower - 1e-6 <= activity) & (activity <= model.row_upper + 1e-6)
    cols = (model.col_lower - 1e-6 <= x) & (x <= model.col_upper + 1e-6)
    return rows.all(axis=-1) & cols.all(axis=-1)


def restored(presolver, x):
    reduced, point = Point(presolver.reduced.n_rows, presolver.reduced.n_cols), Point()
    reduced.set_x(np.asarray(x, float))
    presolver.postsolve(reduced, point)
    return point.primal_arrays()[0]


def points_of(model):
    ranges = [np.arange(a, b + 1) for a, b in zip(model.col_lower, model.col_upper, strict=True)]
    points = np.array(list(itertools.product(*ranges)))
    return points[fits(model, points)]


def obeys(x, implications):
    start, slots, bounds = implications.arrays()
    col, value = np.divmod(np.repeat(np.arange(start.size - 1), np.diff(start)), 2)
    return ((x[slots >> 1] - bounds) * (1 - 2 * (slots & 1)) >= 0)[x[col] == value].all()


def least(model):
    return (points_of(model) @ model.c + model.offset).min(initial=INF)


@pytest.mark.parametrize("family", [cliques, short_rows, one_lock, decimals])
def test_no_step_changes_the_optimum_and_what_is_learnt_holds(family):
    for seed in range(45):
        model = family(np.random.default_rng(seed))
        best = least(model)

        def check(step, problem, best=best, seed=seed):
            assert least(as_model(problem)) == best, (step, seed)

        # Without probing, the other rules get what it would have found.
        changes = {"presolve.probing_passes": 0.0} if seed % 3 == 0 else {}
        presolver, knowledge = presolved(model, changes, check)
        if knowledge == "infeasible":
            assert best == INF, seed
            continue
        for x in points_of(as_model(knowledge.problem))[:20]:
            assert fits(model, restored(presolver, x)), seed
            assert not knowledge.implications.n_vectors or obeys(x, knowledge.implications), seed


def test_the_optimum_survives_among_continuous_columns():
    for seed in range(40):
        model = single_sourcing(np.random.default_rng(seed))
        (presolver, knowledge), best = presolved(model), optimum(model)
        x = None if knowledge == "infeasible" else optimum(as_model(knowledge.problem))
        assert (x is None) == (best is None), seed
        if x is not None:
            x = restored(presolver, x)
            assert fits(model, x), seed
            assert model.c @ x <= model.c @ best + 0.02, seed


@pytest.mark.parametrize("family", [cliques, short_rows, one_lock])
def test_the_k_best_lose_no_point(family):
    for seed in range(15):
        model = family(np.random.default_rng(seed))
        with changed(ALL_ON):
            found = [solution.objective for solution in model.best_solutions(6)]
        assert found == sorted(points_of(model) @ model.c)[:6], seed


@pytest.mark.parametrize(
    ("family", "switch"),
    [
        (cliques, "clique_passes"),
        (short_rows, "enumeration_share"),
        (one_lock, "substitutes_integers"),
        (single_sourcing, "probing_passes"),
    ],
)
def test_each_rule_makes_its_family_smaller(family, switch):
    def size(changes):
        models = (family(np.random.default_rng(seed)) for seed in range(40))
        left = [presolved(model, changes)[0].reduced for model in models]
        return sum(problem.n_rows + problem.n_cols for problem in left)

    assert size({}) < size({f"presolve.{switch}": 0})


def test_a_row_of_decimals_is_rounded_to_what_it_can_reach():
    model = Model([-5, -7, -9], [[9.6, 13.2, 16.2]], None, 136.87, 0, 20, 1)
    reduced = as_model(presolved(model)[0].reduced)
    assert (reduced.A.toarray().tolist(), reduced.row_upper.tolist()) == ([[96, 132, 162]], [1368])


def test_pairs_become_one_clique():
    with changed(ALL_ON):
        model = after_rule(
            CliqueRules,
            Model([1, 1, 1], [[1, 1, 0], [0, 2, -2], [1, 0, -1]], None, [1, 0, 0], 0, 1, 1),
        )
    assert (model.A.toarray().tolist(), model.row_upper.tolist()) == ([[1, 1, -1]], [0])


def test_two_cliques_tie_a_binary_to_another():
    matrix = [[1, 1, 1, 0], [-1, -1, 0, 1]]
    model = after_rule(CliqueRules, Model([1, 2, 4, 8], matrix, None, [1, -1], 0, 1, 1))
    assert (model.c.tolist(), model.offset) == ([-1, 4, 8], 2)


@pytest.mark.parametrize(("entry", "rhs"), [(-5, -3), (5, 2)])
def test_a_binary_settles_an_equation(entry, rhs):
    matrix, upper = [[1, -1, entry, 0], [1, 2, 1, 9], [3, 1, 2, -9]], [2, 3, 1, 1]
    model = Model([1, 1, 1, -1], matrix, [rhs, -9, -9], [rhs, 12, 7], 0, upper, [0, 0, 1, 1])
    assert model.solve().objective == approx(model.c @ optimum(model))
    reduced = presolved(model)[0].reduced
    assert (reduced.vectors()["integrality"] == 1).all()


@pytest.mark.parametrize(
    ("cost", "has_step"), [(0.55 - 0.42, True), (1234.63 - 1234.5, True), (0.13 + 1e-8, False)]
)
def test_rounding_noise_hides_no_objective_step(cost, has_step):
    weights = np.random.default_rng(0).uniform(1, 2, (5, 30))
    model = Model([cost, *[0.13, 0.26, 0.39] * 9, 0.13, 0.26], weights, 20.5, None, 0, 1, 1)
    with changed({"cuts.root_rounds": 0}):
        steps = model.solve(presolve=False, node_limit=1, mip_rel_gap=0).bound / 0.13
    assert (steps == approx(round(steps), abs=1e-4)) == has_step
