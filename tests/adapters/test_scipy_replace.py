"""``install(replace=True)`` and SciPy."""

import logging
import warnings

import numpy as np
import pytest
from scipy.optimize import OptimizeWarning, linprog, milp

import dropin_lp
from tests.adapters.replacing import engine_solves, theirs_and_ours  # noqa: F401

LP = {"c": [-30, -50], "A_ub": [[1, 3], [2, 2]], "b_ub": [26, 30]}
MILP = {"c": [-30, -50], "constraints": ([[1, 3], [2, 2]], -np.inf, [26, 30]), "integrality": 1}


@pytest.mark.parametrize(
    ("method", "algorithm"),
    [(None, None), ("highs", None), ("HiGHS", None), ("highs-ds", "dual"), ("highs-ipm", "ipm")],
)
def test_each_method_of_highs(solves, method, algorithm):
    named = {"method": method} if method else {}
    theirs, ours = theirs_and_ours(solves, lambda: linprog(**LP, **named))
    assert solves[0].get("algorithm") == algorithm
    assert ours.x == pytest.approx(theirs.x)
    assert ours.ineqlin.marginals == pytest.approx(theirs.ineqlin.marginals)


@pytest.mark.parametrize("solve", [lambda: milp(**MILP), lambda: linprog(**LP, integrality=1)])
def test_integers(solves, solve):
    theirs, ours = theirs_and_ours(solves, solve)
    assert ours.fun == pytest.approx(theirs.fun) and ours.fun == -550


def test_a_method_for_lps_drops_integers_with_scipys_warning(solves):
    def solve():
        with pytest.warns(OptimizeWarning, match="Only `method='highs'`") as caught:
            result = linprog(**LP, method="highs-ds", integrality=1)
        assert caught[0].filename == __file__
        return result.fun

    assert theirs_and_ours(solves, solve) == pytest.approx((-560, -560))


def test_options_are_carried_over(solves):
    dropin_lp.install(replace=True)
    linprog(**LP, method="highs", options={"maxiter": 7, "presolve": False, "time_limit": 9})
    milp(**MILP, options={"node_limit": 5, "mip_rel_gap": 0.25})
    assert solves[0].items() >= {"iteration_limit": 7, "presolve": False, "time_limit": 9}.items()
    assert solves[1].items() >= {"node_limit": 5, "mip_rel_gap": 0.25}.items()


@pytest.mark.parametrize(
    ("solve", "reason"),
    [
        (lambda: milp(**MILP, options={"objective_bound": -600.0}), "objective_bound"),
        (lambda: linprog(**LP, options={"infinite_bound": 1e15}), "infinite_bound"),
        (lambda: linprog(**LP, options={"time_limit": -1.0}), "time_limit=-1.0"),
        (lambda: milp([1], bounds=(np.nan, 1)), "must not contain nan"),
    ],
)
def test_what_we_cannot_serve_is_left_to_highs(solves, solve, reason, caplog):
    with caplog.at_level(logging.INFO, "dropin_lp"), warnings.catch_warnings(action="ignore"):
        theirs, ours = theirs_and_ours(solves, solve, n_taken=0)
    assert (ours.message, ours.fun) == (theirs.message, theirs.fun)
    assert reason in caplog.text


def test_bad_input_gets_scipys_own_error(solves):
    def solve():
        with pytest.raises(ValueError) as caught:
            linprog([1, 2], [[1]], [1], method="highs")
        return str(caught.value), caught.value.__context__

    theirs, ours = theirs_and_ours(solves, solve, n_taken=0)
    assert ours == theirs


def test_other_ways_to_scipy_stay(solves):
    dropin_lp.install(replace=True)
    assert "HiGHS" in dropin_lp.linprog(**LP, method="highs").message
    with warnings.catch_warnings(action="ignore"):
        assert linprog(**LP, method="revised simplex").success
    assert not solves


@pytest.mark.parametrize("undo", [dropin_lp.install, dropin_lp.uninstall])
def test_highs_comes_back(solves, undo):
    for _ in range(2):
        dropin_lp.install(replace=True)
    undo()
    assert "HiGHS" in linprog(**LP).message and "HiGHS" in milp(**MILP).message
