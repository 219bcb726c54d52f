"""A solve says when it is not sure, and only then."""

from unittest.mock import patch

import numpy as np
import pytest

from compat_suite.checks import doubts
from compat_suite.instances.ill_conditioned import FAMILIES
from compat_suite.instances.lp_generators import FAMILIES as ORDINARY
from compat_suite.instances.lp_generators import generate
from compat_suite.judge.exact import proven_solution
from dropin_lp import AccuracyWarning, Model
from dropin_lp.core.problem import Problem
from dropin_lp.core.tolerances import THIN_WEDGE
from dropin_lp.solve import exact
from dropin_lp.verify.wedges import may_have_thin_wedge

pytestmark = pytest.mark.filterwarnings("error")


def test_the_warning_points_at_the_callers_line_and_the_log_has_it_too():
    model, lines = Model([1], [[1], [1]], [1, -np.inf], [np.inf, 1 - 1e-9]), []
    with pytest.warns(AccuracyWarning, match="not exactly; exact=True settles it") as caught:
        solution = model.solve(log=lines.append)
    assert solution.status == "optimal" and caught[0].filename == __file__
    assert lines[-1].endswith(f"not sure: {solution.doubt}")
    assert model.solve(primal_tolerance=1e-6).doubt is None


@pytest.mark.parametrize(
    ("family", "seed"),
    [
        ("hilbert", 8),
        ("hilbert", 239),
        ("vandermonde", 22),
        ("vandermonde", 303),
        ("vandermonde", 5408),
        ("parallel", 601),
        ("parallel", 648),
        ("parallel", 1642),
        ("parallel", 8036),
        ("parallel", 17989),
    ],
)
def test_the_slyest_known_cases_are_not_silently_wrong(family, seed):
    model = FAMILIES[family](np.random.default_rng(seed))
    assert doubts.outcome(model, proven_solution(model)) != doubts.WRONG


def test_a_doubtful_proof_of_the_presolved_problem_is_not_passed_on():
    model = FAMILIES["hilbert"](np.random.default_rng(8))
    model.add_rows(np.ones((1, model.n_cols)), None, None)
    assert doubts.outcome(model, proven_solution(model)) != doubts.WRONG


@pytest.mark.parametrize("family", ORDINARY)
def test_ordinary_models_raise_no_doubt(family):
    assert [generate(family, seed, 12).solve().doubt for seed in range(30)] == [None] * 30


def test_large_exact_numbers_raise_no_doubt():
    """A short span between two times in milliseconds since 1970."""
    model = Model([-1, 1], [[-1, 1]], 5, None, 1_700_000_000_000, 1_800_000_000_000)
    solution = model.solve()
    assert (solution.objective, solution.doubt) == (5, None)


@pytest.mark.parametrize(
    ("other_row", "sign", "is_wedge"),
    [
        ([0.1, 0.7000000001], -1, True),
        ([0.1, 0.7000000001], 1, False),  # on the same side
        ([0.1, 0.7], -1, False),  # an equation, as two rows
        ([0.3, 2.1], -1, False),  # and with a factor
        ([0.1, 0.71], -1, False),
    ],
)
def test_only_a_thin_wedge_of_tight_rows_needs_exact_arithmetic(other_row, sign, is_wedge):
    rows = np.array([[0.1, 0.7], sign * np.array(other_row)])
    with patch.object(exact, "confirms", wraps=exact.confirms) as confirms:
        solution = Model([-1, 1], rows, None, np.round(rows @ [2, 0], 9), 0, 10).solve()
    assert (solution.objective, solution.doubt) == (pytest.approx(-2), None)
    assert confirms.called == is_wedge


def test_a_wedge_is_seen_when_it_becomes_tight_after_many_solves():
    rows = np.array([[0.1, 0.7], [-0.1, -0.7000000001]])
    model = Model([-1, 1], rows, None, [0.2, None], 0, 10)
    with patch.object(exact, "confirms", wraps=exact.confirms) as confirms:
        for _ in range(10):
            model.solve()
        assert not confirms.called
        model.set_row_bounds(1, None, -0.2)
        model.solve()
        assert confirms.called


@pytest.mark.parametrize(("entry", "may"), [(0.7000000001, True), (0.7, False), (0.71, False)])
def test_the_screening_of_a_matrix_for_wedges(entry, may):
    problem = Problem(Model([0, 0], [[0.1, 0.7], [1, 0], [0.1, entry]]))
    assert may_have_thin_wedge(problem, THIN_WEDGE) == may


def test_a_matrix_with_too_many_twins_is_not_screened():
    dense = np.random.default_rng(0).random((100, 2))
    assert may_have_thin_wedge(Problem(Model([0, 0], dense)), 0.0)


@pytest.mark.parametrize("shortfall", [1e-6, 1e-5, 9e-5])
def test_a_violation_that_the_user_allows_raises_no_doubt(shortfall):
    model = Model([1, 1], [[1, 1]], row_lower=1, col_upper=[0.3, 0.7 - shortfall])
    solution = model.solve(primal_tolerance=1e-4)
    assert (solution.status, solution.doubt) == ("optimal", None)
