"""Everyday LPs whose bases are singular, or whose sides agree, only up to rounding."""

import numpy as np
import pytest
from pytest import approx

from dropin_lp import Model

pytestmark = pytest.mark.filterwarnings("ignore::dropin_lp.AccuracyWarning")
each_method = pytest.mark.parametrize(
    "options",
    [{"algorithm": a, "presolve": on} for a in ("auto", "primal", "ipm") for on in (True, False)],
    ids=str,
)


def power_flow(seed, has_reference, with_commitment=False):
    """Generators and angles of a DC network. Fixing one angle changes no flow."""
    rng = np.random.default_rng(seed)
    n = rng.integers(3, 7)
    ends = [(i, rng.integers(i)) for i in range(1, n)] + [rng.choice(n, 2, replace=False)]
    lines, eye = np.array([np.eye(n)[i] - np.eye(n)[j] for i, j in ends]), np.eye(n)
    flows = 100 / 10 ** rng.uniform(-5, 0, (n, 1)) * lines
    load, limit = 100 * rng.random(n), rng.uniform(30, 300, n)
    capacity, angle = 300 * (rng.random(n) < 0.5), np.full(n, np.inf)
    angle[0] = 0 if has_reference else np.inf
    matrix = np.block(
        [[eye, -lines.T @ flows, 0 * eye], [0 * eye, flows, 0 * eye], [eye, 0 * eye, -300 * eye]]
    )
    costs = np.r_[rng.uniform(10, 90, n), np.zeros(n), np.full(n, 500)]
    sides = np.r_[load, -limit, np.full(n, -np.inf)], np.r_[load, limit, np.zeros(n)]
    bounds = np.r_[np.zeros(n), -angle, np.zeros(n)], np.r_[capacity, angle, np.ones(n)]
    return Model(costs, matrix, *sides, *bounds, np.repeat([0, 0, with_commitment], n))


@each_method
def test_rounding_supplies_no_power(options):
    lines, load = np.array([[-1, 1, 0], [0, -1, 1], [-1, 0, 1]]), [70, 10, 20]
    flows, limit = 100 / np.array([[0.0007], [0.4], [0.2]]) * lines, np.array([210, 60, 250])
    matrix = np.block([[np.eye(3), -lines.T @ flows], [0 * lines, flows]])
    bounds = [0, 0, 0] + [-np.inf] * 3, [0, 0, 300] + [np.inf] * 3
    model = Model([50, 30, 60, 0, 0, 0], matrix, [*load, *-limit], [*load, *limit], *bounds)
    assert model.solve(**options).objective == approx(6000)


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("with_commitment", [False, True])
def test_a_network_needs_no_reference_node(with_commitment, presolve):
    for seed in range(400):
        free, anchored = (
            power_flow(seed, has_reference, with_commitment).solve(presolve=presolve, mip_rel_gap=0)
            for has_reference in (False, True)
        )
        assert (free.status, free.objective) == (anchored.status, approx(anchored.objective)), seed


@pytest.mark.parametrize(("n", "presolve"), [(48, False), (56, True)])
def test_huge_values_that_the_rows_demand_are_returned(n, presolve):
    steps = np.eye(n, k=1)[:-1] - 1.9 * np.eye(n)[:-1]
    model = Model(np.eye(n)[-1], steps, 1, 1, [1] + [-np.inf] * (n - 1))
    assert model.solve(presolve=presolve).objective == approx((1.9**n - 1) / 0.9)


def quantile_fit(seed, first_year):
    """A cubic in the year. Counting the years from elsewhere changes no fit."""
    rng = np.random.default_rng(seed)
    m = rng.integers(12, 30)
    values = np.exp(np.linspace(0, 1, m)) + rng.normal(size=m)
    matrix = np.c_[np.vander(first_year + np.arange(m), 4), np.eye(m), -np.eye(m)]
    costs, lower = np.repeat([0, 0.1, 0.9], [4, m, m]), np.repeat([-np.inf, 0], [4, 2 * m])
    return Model(costs, matrix, values, values, lower)


@each_method
def test_a_fit_in_calendar_years_ends_at_its_optimum(options):
    for seed in (*range(20), 48, 155, 1090, 1297):  # the last four are the worst of 1,500
        solution = quantile_fit(seed, 1960.0).solve(iteration_limit=100_000, **options)
        assert solution.objective == approx(quantile_fit(seed, 0.0).solve().objective, 1e-5), seed


@each_method
def test_supply_and_demand_need_only_agree_up_to_rounding(options):
    places = np.linspace(0, 1, 12)
    matrix = np.r_[np.kron(np.eye(12), np.ones(12)), np.kron(np.ones(12), np.eye(12))]
    costs = abs(places[:, None] - places).ravel()
    for seed in range(60):
        weights = np.exp(-((places - np.random.default_rng(seed).random((2, 1))) ** 2) / 0.02)
        shares = weights / weights.sum(axis=1, keepdims=True)
        distance = abs(np.cumsum(shares[0] - shares[1])).sum() / 11
        masses = 1e9 * shares.ravel()
        solution = Model(costs, matrix, masses, masses).solve(**options)
        assert solution.objective == approx(1e9 * distance), seed
