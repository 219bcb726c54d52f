"""The recovery policy: its order, its budget and its log."""

import numpy as np
from pytest import approx

from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.outcomes import NUMERICAL_ERROR, status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.simplex import recovery
from dropin_lp.simplex.recovery import Recovery, Trouble
from dropin_lp.simplex.solver import Simplex


def started(**options):
    rng = np.random.default_rng(0)
    model = Model(rng.random(20), rng.random((10, 20)), 1)
    parts = Problem(model), Settings(Options(**options)), Monitor(np.inf)
    return Recovery(*parts, Simplex(*parts))


def names_of_steps(trouble):
    policy, names = started(), []
    while (code := policy.retry(trouble)) is not None:
        assert status_of(code) == "optimal"
        names.append(policy.step.name)
    return names


def test_an_optimum_that_checks_is_only_polished():
    expected = ["polish", "polish without scaling", "polish with column scaling"]
    assert names_of_steps(Trouble.INEXACT) == expected


def test_each_restart_is_made_once_and_is_polished_again():
    names = names_of_steps(Trouble.NO_PROOF)
    assert names[:7] == [step.name for step in recovery.STEPS[:5]] + names[:2]
    assert [name for name in names if "restart" in name] == [s.name for s in recovery.STEPS[4:]]
    assert names.count("polish") == 3


def test_a_step_has_a_budget_within_the_users_limit(monkeypatch):
    assert status_of(started(iteration_limit=1).retry(Trouble.FAILED)) == "iteration_limit"
    monkeypatch.setattr(recovery, "INEXACT_PIVOTS", 1)
    assert started().retry(Trouble.INEXACT) == NUMERICAL_ERROR


def test_the_log_names_the_step_for_an_lp_and_for_a_node():
    """The supplies add up to the demand only within rounding."""
    supplies = np.array([0.1, 0.2]) * 3e10 / 7
    demand = np.nextafter(supplies.sum(), np.inf)
    matrix, sides = [[1, 0, 0], [0, 1, 0], [1, 1, 0]], [*supplies, demand]
    for integrality in (0, [0, 0, 1]):
        lines = []
        model = Model([1, 1, 1], matrix, sides, sides, integrality=integrality)
        assert model.solve(presolve=False, log=lines.append).objective == approx(demand)
        assert "Numerical recovery: widen the rows by their rounding" in lines
