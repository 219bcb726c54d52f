"""The clause-learning search as the only heuristic, through ``Model.solve``."""

import itertools

import numpy as np
import pytest
from pytest import approx

from compat_suite.checks.long_solves import as_if_long
from compat_suite.instances.milp_generators import generate
from dropin_lp import Model

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def by_clauses(model, **options):
    with as_if_long("only clause learning"):
        return model.solve(**{**EXACT, **options})


def formula(seed, n, ratio):
    """Clauses of three literals, with no objective. The LP is content with halves."""
    rng, matrix = np.random.default_rng(seed), np.zeros((int(ratio * n), n))
    for row in matrix:
        row[rng.choice(n, 3, replace=False)] = rng.choice([-1, 1], 3)
    return Model(np.zeros(n), matrix, 1 - (matrix < 0).sum(axis=1), None, 0, 1, 1)


def test_formulas_are_decided_at_the_root():
    statuses = set()
    for seed in range(8):
        model = formula(seed, 45, 4.4)
        ours = by_clauses(model, node_limit=1)
        assert ours.status == model.solve().status, seed
        statuses.add(ours.status)
    assert statuses == {"optimal", "infeasible"}


def test_no_point_is_lost_when_clauses_are_forgotten():
    """Some take thousands of conflicts. Each formula has the point that was planted in it."""
    for seed in range(6):
        model, planted = formula(seed, 220, 5.0), np.random.default_rng(seed).integers(0, 2, 220)
        holds = model.A @ planted >= model.row_lower
        model = Model(model.c, model.A.toarray()[holds], model.row_lower[holds], None, 0, 1, 1)
        assert by_clauses(model).status == "optimal", seed


@pytest.mark.parametrize("family", ["mixed", "extremes", "shop", "potentials", "settled"])
def test_the_optimum_and_the_bound_at_a_gap(family):
    for seed, presolve in itertools.product(range(10), (True, False)):
        model = generate(family, seed, 15)
        best, exact = model.solve(**EXACT), by_clauses(model, presolve=presolve)
        assert exact.status == best.status, seed
        if best.status == "optimal":
            rough = by_clauses(model, presolve=presolve, mip_rel_gap=0.2)
            assert exact.objective == approx(best.objective, abs=1e-5), seed
            assert rough.bound <= best.objective + 1e-5 and rough.gap <= 0.2 + 1e-9, seed


@pytest.mark.parametrize("shift", [1e9, 3e9, -3e9, np.inf])
def test_an_integer_that_is_huge_or_free(shift):
    """It is the sum of the others, less a constant."""
    for seed in range(10):
        model = generate("logical", seed, 15)
        n, value = model.n_cols, shift if shift < np.inf else 0.0
        matrix = np.block([[model.A.toarray(), np.zeros((model.n_rows, 1))], [-np.ones(n), 1]])
        rows = [*model.row_lower, value], [*model.row_upper, value]
        bounds = [0] * n + [shift if shift < np.inf else -shift], [1] * n + [shift + n]
        ours = by_clauses(Model([*model.c, 0], matrix, *rows, *bounds, 1), presolve=False)
        assert ours.objective == model.solve(**EXACT).objective, seed


def test_the_limits_hold():
    model = formula(0, 400, 4.5)
    assert by_clauses(model, time_limit=0.1).status == "time_limit"
    assert by_clauses(model, node_limit=1).status == "node_limit"
