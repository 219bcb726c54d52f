"""The smallest known case of each fault that the campaign has found."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from compat_suite.judge.evidence import evidence_faults
from dropin_lp import Model, read
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.verify.certificates import proves_unbounded
from dropin_lp.verify.residuals import residuals

CASES = Path(__file__).with_name("hard_cases")
OPTIMA = {
    "level_ray": -1509000,
    "level_ray_after_primal": -2696126,
    "primal_tolerance": 4800032,
    "hidden_by_scaling": 13,
    "dual_beside_big_m": 1895,
    "far_column": -4000058.9,
}
INTEGER_OPTIMA = {
    "cut_from_large_row": -250 / 7,
    "tight_after_presolve": -0.0643996477,
    "binary_after_probing": 0,
    "room_beside_big_m": -3,
    "drifted_node": 34826638,
}
each_method = pytest.mark.parametrize(
    "options",
    [{"algorithm": a, "presolve": on} for a in ("dual", "primal", "ipm") for on in (True, False)],
    ids=str,
)


def test_a_ray_must_gain_more_than_it_leaks():
    bounded, unbounded = (Problem(Model([-1, cost], [[1, -1]], None, 0)) for cost in (1, 0.5))
    ray = np.array([1, 1 - 6e-11])
    assert not proves_unbounded(bounded, ray)
    assert proves_unbounded(unbounded, ray)


def test_a_wrong_dual_counts_for_the_cost_that_it_hides():
    point = Point(1, 2)
    point.set_x(np.array([1e-12, 1.0]))
    point.set_row_duals(np.array([1e-10]))
    problem = Problem(Model([-100, 0], [[-1e12, 1]], None, 0, [0, 1], 1))
    assert residuals(problem, point, 1e-7)[1] > 0.1


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("name", INTEGER_OPTIMA)
def test_the_integer_optimum_is_not_lost(name, presolve):
    solution = read(CASES / f"{name}.lp").solve(presolve=presolve, mip_rel_gap=0, mip_abs_gap=0)
    assert solution.objective == approx(INTEGER_OPTIMA[name], rel=1e-8)


@each_method
@pytest.mark.parametrize("name", OPTIMA)
def test_the_exact_optimum_is_found(name, options):
    model = read(CASES / f"{name}.lp")
    solution = model.solve(**options)
    assert (solution.status, evidence_faults(model, solution)) == ("optimal", [])
    assert solution.objective == approx(OPTIMA[name], rel=1e-8)


@pytest.mark.parametrize("presolve", [True, False])
def test_scaling_does_not_lose_a_small_cost_beside_one_that_it_inflates(presolve):
    model = Model([-9e-6, 5e3], [[2, -1e-6]], 16918.43, integrality=[0, 1])
    assert model.solve(presolve=presolve).status == "unbounded"
    model.set_col_bounds([0, 1], 0, 1e9)
    assert model.solve(presolve=presolve).objective == approx(-9000)


def test_an_incumbent_between_two_steps_of_the_presolved_objective_is_bettered():
    costs, most = [8e6, 1e6, 2e6, 7e6, 8, 2], [4, 4, 4, 4, 50, 50]
    model = Model(costs, [[8, 4, 3, 8, 0, 0]], 13, None, 0, most, 1)
    assert model.solve(x0=[0, 4, 0, 0, 50, 50]).objective == 4_000_000


@pytest.mark.parametrize("spread", [0.5, 1, 2])
def test_the_far_tails_of_probabilities_do_not_spoil_the_scaling(spread):
    """A Markov decision problem with Gaussian steps, whose entries go down to 1e-300."""
    states, moves = np.arange(25), np.array([-1, 0, 2])[:, None, None]
    chances = np.exp(-0.5 * ((states - (0.8 * states[:, None] + moves + 2.5)) / spread) ** 2)
    matrix = np.eye(25) - 0.95 * chances / chances.sum(axis=2, keepdims=True)
    rewards = 100 * np.sqrt(states) - 20 * moves[:, 0] - 3 * moves[:, 0] ** 2
    model = Model(np.ones(25), matrix.reshape(-1, 25), rewards.ravel(), None, None)
    solution = model.sensitivity(iteration_limit=500).solution
    assert (solution.status, evidence_faults(model, solution)) == ("optimal", [])
