"""The worked examples of the papers."""

import numpy as np
import pytest
from pytest import approx

from dropin_lp import BasisStatus, Model
from dropin_lp.simplex.dual import gdpo

MAROS_STEP = {
    "reduced_costs": [-24, 2, 0, -8, -1, 1, 0, 0],
    "row": [8, 4, 1, 4, 2, -1, -1, 1],
    "is_free": [True] * 3 + [False] * 5,
    "v": 10,
}


def test_the_gdpo_step_of_maros():
    """Section 3.2.5: x1 enters at t = -3, and f rises from -35 to -22."""
    assert gdpo.ratio_test(**MAROS_STEP, stop_at_first=False) == (0, -3.0, 13.0)


def test_the_first_breakpoint_rule_makes_that_step_degenerate():
    entering, step, gain = gdpo.ratio_test(**MAROS_STEP, stop_at_first=True)
    assert entering in (2, 6)
    assert (step, gain) == (0.0, 0.0)


def diet(most_energy=np.inf, most_poultry=np.inf):
    """Nazareth's diet problem, from the LINPROG report of Kirkegaard and Rasmussen."""
    nutrients = [
        [0.2, 0.03, 0.02],
        [0, 0.03, 0.18],
        [0.08, 0.83, 0.07],
        [0.014, 0.02, 0.006],
        [0.8, 73, 0],
    ]
    most = [np.inf, most_energy, np.inf, np.inf, np.inf]
    return Model(
        [0.4, 0.15, 0.1],
        nutrients,
        [65, 90, 200, 10, 5000],
        most,
        0,
        [most_poultry, np.inf, np.inf],
    )


@pytest.mark.parametrize("presolve", [True, False])
def test_the_diet_problem(presolve):
    solution = diet().solve(presolve=presolve)
    assert solution.objective == approx(174.70817, abs=5e-6)
    assert solution.x == approx([250.48638, 183.85214, 469.35798], abs=5e-6)
    assert solution.row_activity == approx([65, 90, 205.49125, 10, 13621.59533], abs=5e-6)
    assert solution.row_duals == approx([1.67315, 0.21401, 0, 4.66926, 0], abs=5e-6)
    assert solution.reduced_costs == approx([0, 0, 0])


@pytest.mark.parametrize("presolve", [True, False])
def test_the_diet_problem_with_a_range_and_a_bound(presolve):
    solution = diet(most_energy=120, most_poultry=200).solve(presolve=presolve)
    assert solution.objective == approx(205.0)
    assert solution.row_duals == approx([5, 0, 0, 0, 0])
    assert solution.reduced_costs == approx([-0.6, 0, 0])
    assert solution.basis.col_status[0] == BasisStatus.AT_UPPER


BEALE_COSTS = np.array([-0.75, 150, -0.02, 6])
BEALE_ROWS = np.array([[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]])
PLAIN = {"presolve": False, "scaling": False, "perturbation": False, "dual_pricing": "dantzig"}
PLAIN_PRIMAL = {**PLAIN, "algorithm": "primal", "primal_pricing": "dantzig"}


@pytest.mark.parametrize(
    "options", [{}, PLAIN, PLAIN_PRIMAL, {**PLAIN, "dual_phase1": "gdpo-first"}]
)
def test_beale_does_not_cycle(options):
    solution = Model(BEALE_COSTS, BEALE_ROWS, None, [0, 0, 1]).solve(iteration_limit=20, **options)
    assert solution.objective == approx(-0.05)
    assert solution.x == approx([0.04, 0, 1, 0])


@pytest.mark.parametrize("options", [{}, PLAIN])
def test_the_dual_of_beale_does_not_cycle(options):
    """It is this form on which the textbook dual simplex method cycles."""
    solution = Model([0, 0, 1], BEALE_ROWS.T, -BEALE_COSTS).solve(iteration_limit=20, **options)
    assert solution.objective == approx(0.05)
