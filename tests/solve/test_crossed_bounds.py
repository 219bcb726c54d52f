"""Bounds that cross by no more than the tolerance count as equal, as they do for HiGHS."""

import numpy as np
import pytest
import scipy.optimize
from pytest import approx

import dropin_lp
from dropin_lp import AccuracyWarning, Model

NEAR = 0.1 + 0.2  # one unit in the last place above 0.3


def in_column(lower, upper=0.3, kind=0):
    """Minimise x + 2y with x + y >= 1."""
    return Model([1, 2], [[1, 1]], 1, None, [lower, 0], [upper, 5], [0, kind])


def in_row(lower, upper=0.3, kind=0):
    return Model([1, 2], [[1, 1], [1, 0]], [1, lower], [np.inf, upper], 0, 5, [0, kind])


either = pytest.mark.parametrize("build", [in_column, in_row])


@either
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("options", [{}, {"presolve": False}, {"algorithm": "ipm"}], ids=str)
@pytest.mark.parametrize(("kind", "minimum"), [(0, 1.7), (1, 2.3)])
def test_rounding_makes_no_conflict(build, kind, minimum, options):
    solution = build(NEAR, kind=kind).solve(**options)
    assert (solution.status, solution.objective) == ("optimal", approx(minimum, abs=1e-14))
    assert solution.primal_residual == 0


@either
def test_a_crossing_within_the_tolerance_is_reported(build):
    with pytest.warns(AccuracyWarning, match="within the tolerance, but not exactly"):
        solution = build(0.3 + 8e-8).solve()
    assert solution.x[0] == approx(0.3 + 4e-8, abs=1e-14)
    assert solution.primal_residual == approx(4e-8)
    assert build(0.3 + 8e-8, kind=1).solve().primal_residual == approx(4e-8)


@either
@pytest.mark.parametrize("kind", [0, 1])
def test_a_larger_crossing_is_infeasible(build, kind):
    assert build(0.3 + 2e-7, kind=kind).solve().status == "infeasible"
    assert build(0.3 + 8e-8, kind=kind).solve(primal_tolerance=1e-9).status == "infeasible"


@either
@pytest.mark.parametrize("kind", [0, 1])
def test_exactly_they_are_infeasible(build, kind):
    solution = build(NEAR, kind=kind).solve(exact=True)
    assert (solution.status, solution.exact.status) == ("infeasible", "infeasible")


def test_large_bounds_get_their_rounding():
    assert Model([1], col_lower=np.nextafter(3e12, np.inf), col_upper=3e12).solve().x == approx(
        3e12
    )


@pytest.mark.parametrize(("cost", "value"), [(-1, 0.3), (1, 0)])
def test_a_semi_continuous_column_keeps_both_its_values(cost, value):
    solution = Model([cost], col_lower=NEAR, col_upper=0.3, integrality=2).solve()
    assert (solution.x[0], solution.primal_residual) == (approx(value), 0)


@either
def test_ranges_are_those_of_equal_bounds(build):
    near, equal = build(NEAR).sensitivity(), build(0.3).sensitivity()
    for name in ("cost", "row_lower", "row_upper", "col_lower", "col_upper"):
        assert getattr(near, name) == approx(getattr(equal, name))


def test_a_conflict_names_the_bounds_that_really_cross():
    conflict = Model([1, 1], col_lower=[NEAR, 2], col_upper=[0.3, 1]).iis()
    assert {member.number for member in conflict.members} == {1}


def test_a_conflict_takes_only_the_side_that_it_needs():
    conflict = Model([1], [[1]], 1, None, NEAR, 0.3).iis()
    assert (len(conflict.members), conflict.irreducible) == (2, True)


def test_a_solve_goes_on_from_the_one_before():
    model = in_column(0.0)
    assert model.solve().objective == approx(1.7)
    model.set_col_bounds([0], NEAR, 0.3)
    assert model.solve().objective == approx(1.7)
    assert model.col_lower[0] == NEAR


@pytest.mark.filterwarnings("ignore::dropin_lp.AccuracyWarning")
@pytest.mark.parametrize("by", [6e-17, 1e-12, 5e-8, 1e-6])
@pytest.mark.parametrize("integrality", [None, [0, 1]])
def test_linprog_agrees_with_highs(by, integrality):
    arguments = {"bounds": [(0.3 + by, 0.3), (0, 5)], "integrality": integrality}
    ours = dropin_lp.linprog([1, 2], [[-1, -1]], [-1], **arguments)
    theirs = scipy.optimize.linprog([1, 2], [[-1, -1]], [-1], method="highs", **arguments)
    assert (ours.status, ours.fun) == (theirs.status, approx(theirs.fun))
