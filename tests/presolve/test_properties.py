"""Presolve on against off, on seeded small problems. No simplex runs after postsolve."""

import itertools

import numpy as np
import pytest

from compat_suite.instances.lp_generators import FAMILIES, generate
from dropin_lp import Model, Status
from tests.presolve.planted import planted_lp, planted_milp
from tests.presolve.support import checked, solve_through_presolve


def check_lp(model, tighten_bounds=False):
    plain = model.solve(presolve=False)
    if plain.status != Status.OPTIMAL:
        assert plain.status in (Status.INFEASIBLE, Status.UNBOUNDED)
        assert solve_through_presolve(model, tighten_bounds) is None
        return
    point = checked(model, tighten_bounds)
    size = 1 + abs(model.c) @ np.maximum(abs(point.x), abs(plain.x))
    assert abs(model.c @ point.x + model.offset - plain.objective) <= 1e-7 * size


def check_seeds(seeds, check):
    for seed in seeds:
        try:
            check(seed)
        except AssertionError as error:
            error.add_note(f"seed {seed}")
            raise


@pytest.mark.parametrize(("max_size", "count"), [(4, 1500), (10, 2000), (30, 400)])
def test_planted_structure(max_size, count):
    check_seeds(range(count), lambda seed: check_lp(planted_lp(seed, max_size), seed % 3 == 0))


@pytest.mark.parametrize("family", FAMILIES)
def test_generated_families(family):
    check_seeds(range(120), lambda seed: check_lp(generate(family, seed, 8), seed % 3 == 0))


def enumerated_optimum(model):
    """Try every integer point; the continuous columns, if any, are left to an LP."""
    integer = model.integrality == 1
    ranges = zip(np.ceil(model.col_lower[integer]), model.col_upper[integer], strict=True)
    points = np.array(list(itertools.product(*(np.arange(a, b + 0.1) for a, b in ranges))))
    A = model.A.toarray()
    if integer.all():
        activity = points @ A.T
        feasible = ((activity >= model.row_lower) & (activity <= model.row_upper)).all(axis=1)
        return (points @ model.c)[feasible].min(initial=np.inf)
    best = np.inf
    for point in points:
        lower, upper = model.col_lower.copy(), model.col_upper.copy()
        lower[integer] = upper[integer] = point
        solution = Model(model.c, A, model.row_lower, model.row_upper, lower, upper).solve(
            presolve=False
        )
        if solution.status == Status.OPTIMAL:
            best = min(best, solution.objective)
    return best


def check_milp(model, tighten_bounds):
    best, point = enumerated_optimum(model), solve_through_presolve(model, tighten_bounds)
    if best == np.inf:
        assert point is None
        return
    assert point is not None
    assert model.c @ point.x == pytest.approx(best, abs=1e-5)
    assert point.reduced_objective == pytest.approx(best, abs=1e-5)
    assert abs(point.x - point.x.round())[model.integrality == 1].max() <= 1e-6
    for value, lower, upper in (
        (point.x, model.col_lower, model.col_upper),
        (model.A @ point.x, model.row_lower, model.row_upper),
    ):
        assert (np.maximum(lower - value, value - upper) <= 1e-6).all()


@pytest.mark.parametrize(("continuous_share", "count"), [(0, 800), (0.6, 500)])
def test_milps_against_enumeration(continuous_share, count):
    check_seeds(
        range(count), lambda seed: check_milp(planted_milp(seed, continuous_share), seed % 3 == 0)
    )
