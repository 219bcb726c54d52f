"""The contract of ``Presolver``, and problems large enough to have long rows and columns."""

import numpy as np
import pytest

from compat_suite.benchmarks.presolve_growth import growth_problem
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.presolve.presolver import Presolver
from tests.presolve.planted import planted_lp
from tests.presolve.support import (
    INF,
    RUNNING,
    TIME_LIMIT,
    checked,
    postsolve,
    presolve,
    solve_reduced,
)


def test_problem_is_not_written():
    problem = Problem(planted_lp(1, 30))
    before = [*problem.vectors().values(), *problem.columns.arrays()]
    presolver = Presolver(problem, Settings(DEFAULTS), Monitor(INF))
    assert presolver.run() == RUNNING
    assert presolver.changed
    np.testing.assert_equal([*problem.vectors().values(), *problem.columns.arrays()], before)


def test_postsolve_is_repeatable():
    presolver, _ = presolve(growth_problem(20, dense=True))
    point, _ = solve_reduced(presolver)
    np.testing.assert_equal(vars(postsolve(presolver, point)), vars(postsolve(presolver, point)))


def test_time_limit_stops_it_and_leaves_nothing_to_postsolve():
    presolver, code = presolve(planted_lp(1), time_limit=0)
    assert code == TIME_LIMIT
    with pytest.raises(ValueError, match="finished run"):
        presolver.postsolve(Point(), Point())


def test_point_of_the_wrong_size_is_refused():
    presolver, _ = presolve(planted_lp(1))
    with pytest.raises(ValueError, match="reduced size"):
        presolver.postsolve(Point(99, 99), Point())


def test_problem_without_rows():
    assert checked(Model([1, -1], col_upper=2)).x.tolist() == [0, 2]


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_long_rows_and_columns(dense, seed):
    model = growth_problem(25, dense, seed)
    point = checked(model, tighten_bounds=seed % 2)
    assert 0 < point.size[0] < 0.9 * model.n_rows
    assert model.c @ point.x == pytest.approx(model.solve(presolve=False).objective)
