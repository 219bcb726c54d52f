"""MILPs large enough for every part of the search to take part, against HiGHS."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.milp_generators import FAMILIES
from compat_suite.judge import referee
from compat_suite.judge.evidence import primal_violation
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from tests.mip.support import new_search

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def mixed_problem(seed):
    rng = np.random.default_rng(seed)
    return FAMILIES["mixed"](rng, int(rng.integers(8, 26)))


@pytest.fixture(scope="module")
def solved():
    return [(mixed_problem(seed), referee.solve(mixed_problem(seed))) for seed in range(120)]


@pytest.mark.parametrize("presolve", [True, False])
def test_the_optimum_is_highs(solved, presolve):
    for seed, (model, theirs) in enumerate(solved):
        ours = model.solve(presolve=presolve, **EXACT)
        assert ours.status == "optimal", seed
        assert ours.objective == approx(theirs.objective, abs=1e-5), seed
        assert ours.bound == approx(ours.objective, abs=1e-5), seed
        assert primal_violation(model, ours.x) <= 1e-7, seed


def test_no_bound_passes_the_optimum_at_a_gap_or_a_limit(solved):
    for seed, (model, theirs) in enumerate(solved):
        rough, stopped = model.solve(mip_rel_gap=0.1), model.solve(node_limit=3)
        assert rough.gap <= 0.1 + 1e-9 or rough.objective - rough.bound <= 1e-6, seed
        assert max(rough.bound, stopped.bound) <= theirs.objective + 1e-5, seed


def watched_search(model, x):
    monitor, problem = Monitor(np.inf), Problem(model)
    incumbent = ModelIncumbent(problem, (), Settings(Options(**EXACT)), monitor)
    search = new_search(incumbent, monitor)
    search.watch(x)
    search.run()
    return incumbent.objective


def test_no_step_loses_a_known_optimum(solved):
    for seed, (model, _) in enumerate(solved):
        best = model.solve(**EXACT)
        assert watched_search(model, best.x) == approx(best.objective, abs=1e-5), seed


def test_the_debug_mode_notices_a_lost_point():
    with pytest.raises(AssertionError, match="lost the known optimum at node 1"):
        watched_search(Model([-1, -1], [[2, 2]], None, 3, 0, 1, 1), np.ones(2))


def test_a_partial_start_is_completed(solved):
    for seed, (model, _) in enumerate(solved[:30]):
        best = model.solve(**EXACT)
        start = np.where(np.arange(model.n_cols) % 4 == 0, np.nan, best.x)
        stopped = model.solve(x0=start, node_limit=0, **EXACT)
        assert stopped.objective == approx(best.objective, abs=1e-5), seed
