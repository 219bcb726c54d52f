"""Machines, potentials and equations that a binary settles: each is found, and only where it is."""

import itertools

import numpy as np
import pytest
from pytest import approx

from dropin_lp import Model
from dropin_lp.core.problem import Problem
from dropin_lp.mip.common.integrality import mark_implied_integers
from dropin_lp.mip.cuts.sequencing import Sequencing
from dropin_lp.mip.search import plugins
from tests.mip.support import as_model


def bottleneck(step):
    """Return a job shop and the load of its slow machine, which half of the jobs visit first."""
    rng, n = np.random.default_rng(0), 10
    times = step * np.r_[rng.integers(20, 60, n), rng.integers(1, 5, n)]
    pairs = [(k + a, k + b) for k in (0, n) for a, b in itertools.combinations(range(n), 2)]
    unit, big, rows, upper = np.eye(2 * n + 1 + len(pairs)), times.sum(), [], []
    for k, (a, b) in enumerate(pairs, 2 * n + 1):
        rows += [unit[a] - unit[b] + big * unit[k], unit[b] - unit[a] - big * unit[k]]
        upper += [big - times[a], -times[b]]
    for job in range(n):
        first, last = (job, n + job) if job % 2 else (n + job, job)
        rows += [unit[first] - unit[last], unit[last] - unit[2 * n]]
        upper += [-times[first], -times[last]]
    is_order = np.arange(len(unit)) > 2 * n
    most = np.where(is_order, 1, np.inf)
    return Model(unit[2 * n], np.array(rows), None, upper, 0, most, is_order), times[:n].sum()


@pytest.mark.parametrize("step", [1.0, 0.37])
def test_a_makespan_that_is_a_machines_load_is_proven(step, monkeypatch):
    model, load = bottleneck(step)
    solution = model.solve(node_limit=2000)
    assert (solution.status, solution.objective) == ("optimal", approx(load))
    others = [kind for kind in plugins.SEPARATORS if kind is not Sequencing]
    monkeypatch.setattr(plugins, "SEPARATORS", others)
    assert model.solve(node_limit=1).bound < 0.9 * load


@pytest.mark.parametrize(
    ("last_row", "rhs", "most", "is_integral"),
    [
        ([-1, 0, 1, 4], 1, 9, True),
        ([3, 0, -3, 6], 3, np.inf, True),
        ([1, 0, 1, 4], 1, 9, False),  # an odd cycle of signs
        ([-1, 0, 2, 4], 2, 9, False),
        ([-1, 1, 1, 4], 1, 9, False),
        ([-2, 0, 2, 3], 2, 9, False),
        ([-2, 0, 2, 4], 1, 9, False),
        ([-1, 0, 1, 4], 1, 8.5, False),
    ],
)
def test_potentials_are_implied_integers(last_row, rhs, most, is_integral):
    matrix, upper = [[1, -1, 0, 2], [0, 1, -1, -3], last_row], [most, 9, 9, 1]
    problem = Problem(Model(np.ones(4), matrix, None, [2, 0, rhs], 0, upper, [0, 0, 0, 1]))
    mark_implied_integers(problem, 1e-7)
    assert list(as_model(problem).integrality[:3]) == [is_integral] * 3
