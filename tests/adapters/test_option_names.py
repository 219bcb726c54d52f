"""HiGHS's options through SciPy and CVXPY. test_pulp_settings.py has them all through PuLP."""

import cvxpy as cp
import numpy as np
import pytest
from scipy.optimize import OptimizeWarning

import dropin_lp


def test_scipy_writes_the_log_file(tmp_path):
    with pytest.warns(OptimizeWarning, match="except for log_file"):
        dropin_lp.linprog([1], options={"log_file": str(tmp_path / "log")})
    assert "optimal" in (tmp_path / "log").read_text()


def knapsack(**attributes):
    rng = np.random.default_rng(0)
    weights, x = rng.integers(10, 100, (8, 40)), cp.Variable(40, **attributes)
    profit = (weights.mean(axis=0) + 5 * rng.random(40)) @ x
    return cp.Problem(cp.Maximize(profit), [weights @ x <= weights.sum(1) // 2, x >= 0, x <= 1])


def test_cvxpy_writes_the_log_file(tmp_path):
    knapsack().solve(solver=dropin_lp.DropinCvxpySolver(), log_file=str(tmp_path / "log"))
    assert "optimal" in (tmp_path / "log").read_text()


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize(("integer", "status"), [(True, "user_limit"), (False, "optimal")])
def test_cvxpy_stops_a_milp_at_the_first_solution_but_not_an_lp(integer, status):
    problem = knapsack(integer=integer)
    problem.solve(solver=dropin_lp.DropinCvxpySolver(), mip_max_improving_sols=1)
    assert problem.status == status
    assert all(constraint.value(1e-6) for constraint in problem.constraints)
