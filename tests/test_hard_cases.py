"""The smallest known case of each fault that the campaign has found."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from compat_suite.evidence import evidence_faults
from dropin_lp import Model, read
from dropin_lp.analysis.verify import proves_unbounded, residuals
from dropin_lp.common.point import Point
from dropin_lp.common.problem import Problem

CASES = Path(__file__).with_name("hard_cases")
OPTIMA = {
    "level_ray": -1509000,
    "level_ray_after_primal": -2696126,
    "primal_tolerance": 4800032,
    "hidden_by_scaling": 13,
    "dual_beside_big_m": 1895,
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


def test_a_cut_keeps_the_tiny_multiplier_of_a_large_row():
    solution = read(CASES / "cut_from_large_row.lp").solve(presolve=False)
    assert solution.objective == approx(-250 / 7)


@each_method
@pytest.mark.parametrize("name", OPTIMA)
def test_the_exact_optimum_is_found(name, options):
    model = read(CASES / f"{name}.lp")
    solution = model.solve(**options)
    assert (solution.status, evidence_faults(model, solution)) == ("optimal", [])
    assert solution.objective == approx(OPTIMA[name], rel=1e-8)
