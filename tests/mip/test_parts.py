"""A problem that falls into independent parts is solved part by part."""

import numpy as np
import pytest
from pytest import approx
from scipy.sparse import block_diag

from compat_suite.checks.long_solves import as_if_long
from compat_suite.instances.milp_generators import generate
from compat_suite.judge.oracles import by_highs
from dropin_lp import Model
from dropin_lp.mip.search import plugins

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def side_by_side(models):
    names = "row_lower", "row_upper", "col_lower", "col_upper", "integrality"
    costs, *rest = (np.concatenate([getattr(m, name) for m in models]) for name in ("c", *names))
    return Model(costs, block_diag([m.A for m in models]), *rest)


def knapsack(seed, n=14):
    rng = np.random.default_rng(seed)
    weights = rng.integers(20, 100, (3, n))
    values = weights.sum(axis=0) + rng.integers(0, 20, n)
    return Model(-values, weights, None, weights.sum(axis=1) // 2, 0, 1, 1)


def optimum(model):
    """Of all the points of a small binary problem."""
    points = np.arange(2**model.n_cols)[:, None] >> np.arange(model.n_cols) & 1
    activity = points @ model.A.toarray().T
    fits = ((model.row_lower <= activity) & (activity <= model.row_upper)).all(axis=1)
    return (points[fits] @ model.c).min(initial=np.inf)


@pytest.fixture(scope="module")
def knapsacks():
    models = [knapsack(seed) for seed in range(12)]
    return side_by_side(models), sum(map(optimum, models))


def test_twelve_knapsacks_take_the_sum_of_their_trees_and_not_the_product(knapsacks):
    (model, best), lines, seen = knapsacks, [], []
    solution = model.solve(node_limit=20_000, log=lines.append, callback=seen.append, **EXACT)
    assert (solution.status, solution.objective, solution.bound) == ("optimal", best, approx(best))
    assert any(line.startswith("Independent parts solved") for line in lines)
    assert seen[-1].objective == best and all(step.bound <= best + 1e-6 for step in seen)


@pytest.mark.parametrize(
    ("limit", "counter"), [("node_limit", "nodes"), ("iteration_limit", "iterations")]
)
def test_limits_hold_within_the_parts(knapsacks, limit, counter):
    model, best = knapsacks
    total = getattr(model.solve(**EXACT), counter)
    for allowed in (total // 4, total // 2, total - 5):
        solution = model.solve(**{limit: allowed}, **EXACT)
        assert (solution.status, getattr(solution, counter)) == (limit, allowed)
        assert solution.bound <= best <= solution.objective


def test_one_infeasible_part_settles_all():
    weights = np.random.default_rng(0).integers(20, 100, (3, 13))
    split = Model(np.zeros(13), weights, weights.sum(1) // 2 - 1, weights.sum(1) // 2, 0, 1, 1)
    assert optimum(split) == np.inf
    model = side_by_side([*map(knapsack, range(8)), split])
    assert model.solve(node_limit=20_000).status == "infeasible"


def check_mixed_parts(seed):
    """Return whether the solve came to the parts."""
    rng, lines = np.random.default_rng(seed), []
    families = rng.choice(["shop", "commodities", "potentials", "totals", "packing"], 3)
    models = [generate(str(family), 10 * seed + k, 7) for k, family in enumerate(families)]
    models += [knapsack(seed, 10), knapsack(seed + 1, 10)]
    solution, points = side_by_side(models).solve(log=lines.append, **EXACT), map(by_highs, models)
    best = sum(np.inf if x is None else m.c @ x for m, x in zip(models, points, strict=True))
    assert solution.status == ("optimal" if best < np.inf else "infeasible"), seed
    assert best == np.inf or solution.objective == approx(best, abs=1e-4), seed
    return any(line.startswith("Independent parts solved") for line in lines)


def test_parts_with_continuous_columns_agree_with_highs(monkeypatch):
    with as_if_long("no clause learning"), monkeypatch.context() as context:
        context.setattr(plugins, "SEPARATORS", ())  # they would leave too little for the tree
        assert sum(check_mixed_parts(seed) for seed in range(10)) > 3
