"""Whole solves in the debug mode, which checks each reduction, cut and pruning."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.checks.long_solves import HEURISTICS, late_monitor
from compat_suite.instances.milp_generators import generate
from compat_suite.judge.oracles import by_enumeration, by_highs
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.audit import Audit
from dropin_lp.mip.handlers.sos import SpecialOrderedSets
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.search import plugins
from dropin_lp.mip.stages import Stages
from tests.mip.models import knapsacks
from tests.mip.support import as_model, eager_threads, new_search

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def audited(model, oracle, new_monitor=Monitor, threads=1):
    """Return the optimum that the solve finds, and the oracle's."""
    settings = Settings(Options(threads=threads, **EXACT))
    problem, monitor = Problem(model), new_monitor(np.inf)
    incumbent = ModelIncumbent(problem, (), settings, monitor)
    audit = Audit(lambda reduced: oracle(as_model(reduced)), problem)
    outcome = Stages(settings, monitor, audit).solve(incumbent, 10**9)
    assert outcome.status == ("optimal" if audit.optimum < np.inf else "infeasible")
    assert outcome.bound == approx(incumbent.objective, abs=1e-5)
    return incumbent.objective, audit.optimum


def small_pure_problem(seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 7), rng.integers(3, 10)
    upper = np.where(np.arange(n) < rng.integers(0, 3), 3, 1)
    matrix = rng.integers(-6, 13, (m, n)) * (rng.random((m, n)) < rng.uniform(0.3, 0.9))
    matrix = np.where(rng.random((m, 1)) < 0.3, np.sign(matrix), matrix) / rng.choice([1, 1, 4])
    side = np.round(matrix @ (upper * rng.uniform(0.2, 0.7, n)), rng.integers(0, 2))
    lower = np.where(rng.random(m) < 0.25, side - rng.integers(0, 4, m), -np.inf)
    shift = rng.integers(-2, 3, n) * (rng.random(n) < 0.15)
    bounds = lower + matrix @ shift, side + matrix @ shift, shift, shift + upper
    return Model(rng.integers(-12, 5, n) / rng.choice([1, 10, 7]), matrix, *bounds, 1)


def test_thousands_of_small_problems_against_enumeration():
    for seed in range(2500):
        ours, best = audited(small_pure_problem(seed), by_enumeration)
        assert ours == approx(best), seed


def test_clause_learning_against_enumeration(monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", HEURISTICS["only clause learning"])
    for seed in range(600):
        ours, best = audited(small_pure_problem(seed), by_enumeration, late_monitor)
        assert ours == approx(best), seed


@pytest.mark.parametrize("family", ["mixed", "fixed_charge", "logical", "soft_knapsacks"])
def test_mixed_problems_against_highs(family):
    for seed in range(12):
        ours, best = audited(generate(family, seed), by_highs)
        assert ours == approx(best, abs=1e-5), seed


@pytest.mark.parametrize(
    ("threads", "new_monitor"), [(1, late_monitor), (2, late_monitor), (3, Monitor)]
)
def test_several_threads_and_cuts_in_the_tree(threads, new_monitor, monkeypatch):
    """Open nodes then start from bases that were saved with other rows, or by another thread."""
    monkeypatch.setattr(plugins, "HEURISTICS", HEURISTICS["no clause learning"])
    for seed in range(8):
        with eager_threads():
            ours, best = audited(knapsacks(seed), by_highs, new_monitor, threads)
        assert ours == approx(best, abs=1e-5), seed


def test_the_trail_keeps_the_reason_of_a_deduction():
    """The watched point violates the second set, whose first member cannot be zero."""
    problem = Problem(Model([-1, -1, 0, 0], col_lower=[0.5, 0, 0, 0], col_upper=1))
    sets = SpecialOrderedSets(kinds=[1, 1], starts=[0, 2, 4], cols=[2, 3, 0, 1])
    monitor = Monitor(np.inf)
    search = new_search(ModelIncumbent(problem, [sets], Settings(Options()), monitor), monitor)
    search.watch(np.array([1.0, 1.0, 0.0, 0.0]))
    with pytest.raises(AssertionError, match=r"1 was narrowed by special ordered sets \(1\)"):
        search.run()


def test_the_audit_notices_a_lost_optimum():
    problem = Problem(Model([-1, -1], [[2, 2]], None, 3, 0, 1, 1))
    worse = Problem(Model([-1, -1], [[2, 2]], None, 1, 0, 1, 1))
    with pytest.raises(AssertionError, match="presolve lost the known optimum"):
        Audit(lambda reduced: by_enumeration(as_model(reduced)), problem).check(
            "presolve", worse, np.inf
        )
