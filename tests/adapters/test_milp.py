"""``milp`` against SciPy's, and its deliberate differences."""

import numpy as np
import pytest
import scipy.optimize
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeWarning

from dropin_lp import milp

A = np.array([[2, 1], [1, 3]])


def knapsack(n=40, m=8):
    rng = np.random.default_rng(0)
    weights = rng.integers(10, 100, (m, n))
    limit = LinearConstraint(weights, ub=weights.sum(axis=1) // 2)
    c = -(weights.mean(axis=0) + 5 * rng.random(n))
    return {"c": c, "constraints": limit, "bounds": (0, 1), "integrality": 1}


@pytest.mark.parametrize(
    "problem",
    [
        {"c": 1},
        {"c": -1},
        {"c": 1, "bounds": (1, -1)},
        {"c": 1, "bounds": (np.inf, np.inf)},
        {"c": [1, -1], "bounds": [(0, 1), (2, 3)], "constraints": []},
        {"c": [-1, -2], "constraints": (A, -np.inf, 7.5), "integrality": True},
        {"c": [-1, -2], "constraints": ([1, 3], 1, 7.5), "integrality": [0, 1]},
        {"c": [-1, -2], "constraints": [(sparse.csr_array(A), 0, 9), ([1, 1], 0, 3.5)]},
        {"c": [-1, -2], "constraints": [([1, 0], 0, 9), ([0, 1], 0, 2), ([1, 1], 0, 3)]},
        {"c": [1, -1], "bounds": Bounds(1.5, 3.5), "integrality": [2, 3]},
        {"c": [1, 1], "constraints": ([2, 2], 1, 1), "integrality": 1},
    ],
)
def test_whole_result_is_scipys(problem):
    ours, theirs = milp(**problem), scipy.optimize.milp(**problem)
    assert set(ours) == set(theirs)
    assert theirs.message.startswith(ours.message) or "Model error" in theirs.message
    assert {k: type(v) for k, v in ours.items()} == {k: type(v) for k, v in theirs.items()}
    for key in ("status", "success", "x", "fun", "mip_dual_bound"):
        assert ours[key] == pytest.approx(theirs[key])


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        ({"bounds": (0, None)}, "bounds.ub"),
        ({"constraints": (A, np.nan, 1)}, "`lb` of a constraint"),
        ({"constraints": ([1, np.nan], 0, 1)}, "`A` of a constraint"),
        ({"constraints": (sparse.csr_array([[1, np.inf]]), 0, 1)}, "`A` of a constraint"),
        ({"constraints": [([1, 1], 0, 1), ([1, 1, 1], 0, 1)]}, "shapes of `A` do not stack"),
        ({"integrality": 257}, "integrality"),
    ],
)
def test_bad_data_is_an_error(problem, cause):
    with pytest.raises(ValueError, match=cause):
        milp([1, 1], **problem)


def test_duplicate_entries_add_up():
    twice = sparse.csc_array(([1.0, 1.0], [0, 0], [0, 2]), shape=(1, 1))
    assert milp(-1, constraints=(twice, 0, 4)).x == pytest.approx([2])


def test_unbounded_is_told_from_infeasible():
    assert milp([-1, 0], constraints=([1, -1], 0, 1), integrality=1).status == 3
    assert milp([-1, 0], constraints=([0, 2], 1, 1), integrality=1).status == 2


def test_node_limit_keeps_the_best_point():
    problem, options = knapsack(), {"node_limit": 200, "disp": False, "mip_rel_gap": 0}
    result = milp(**problem, options=options)
    assert (result.status, result.message) == (1, "Node limit reached.")
    assert options == {"node_limit": 200, "disp": False, "mip_rel_gap": 0}
    assert (problem["constraints"].residual(result.x)[1] >= -1e-6).all()
    assert result.mip_gap == pytest.approx((result.fun - result.mip_dual_bound) / -result.fun)


def test_time_limit_without_a_point():
    problem = knapsack()
    problem["constraints"].lb = problem["constraints"].ub
    result = milp(**problem, options={"time_limit": 0})
    assert (result.status, result.message) == (1, "Time limit reached.")
    assert result.x is result.fun is result.mip_gap is result.mip_node_count is None


def test_option_warnings(capsys):
    with pytest.warns(RuntimeWarning, match="Unrecognized options detected: {'ekki'}"):
        milp(1, options={"ekki": True})
    with pytest.warns(OptimizeWarning, match="node_limit"):
        milp(1, options={"node_limit": -1})
    with pytest.warns(RuntimeWarning, match="except for mip_max_nodes"):
        assert milp(**knapsack(), options={"mip_max_nodes": 1, "mip_rel_gap": 0}).status == 1
    assert not capsys.readouterr().out
    milp(1, options={"disp": True})
    assert capsys.readouterr().out
