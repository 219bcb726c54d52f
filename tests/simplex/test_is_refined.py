"""The quick test of whether a round of refinement would find anything to do."""

import numpy as np
import pytest

from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.simplex.recovery import SCALES
from dropin_lp.simplex.refinement import is_refined, refine
from dropin_lp.simplex.solver import Simplex


def at_optimum(model, basis=None):
    monitor = Monitor(np.inf)
    simplex = Simplex(Problem(model), Settings(DEFAULTS), monitor)
    if basis:
        simplex.start_from(basis.col_status, basis.row_status)
    assert simplex.solve() == 0
    return simplex, monitor


@pytest.mark.parametrize(
    ("miss", "expected"),
    [(0, [1, 1, 1]), (1e-15, [1, 1, 0]), (1e-12, [1, 0, 0]), (1e-9, [0, 0, 0])],
)
@pytest.mark.parametrize("half", ["primal", "dual"])
def test_it_sees_the_violations_that_each_round_sees(half, miss, expected):
    model = Model([1, 2], [[1, 1]], 1, col_upper=2)
    basis = model.solve().basis
    if half == "primal":
        model.set_col_bounds(0, 0, 1 - miss)
    else:
        model.set_costs(1, 1 - miss)
    simplex, monitor = at_optimum(model, basis)
    assert monitor.iterations == 0
    assert [is_refined(simplex, scale) for scale in SCALES] == expected


def test_a_round_makes_no_pivot_where_it_says_so():
    verdicts = []
    for seed in range(100):
        rng = np.random.default_rng(seed)
        A = rng.integers(0, 4, (8, 12)) / 10
        x, y = rng.integers(0, 2, 12) / 3, rng.integers(0, 2, 8) / 7  # degenerate but for rounding
        simplex, monitor = at_optimum(Model(y @ A, A, A @ x))
        verdicts.append(is_refined(simplex, SCALES[-1]))
        before, code = monitor.iterations, refine(simplex, SCALES[-1])
        assert not verdicts[-1] or (code, monitor.iterations) == (0, before)
    assert 5 < sum(verdicts) < 95
