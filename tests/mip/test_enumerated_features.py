"""Lazy rows, indicators and the k best, alone and combined, against enumeration."""

import itertools
from contextlib import nullcontext

import pytest

from compat_suite.checks.long_solves import as_if_long
from tests.mip.enumeration import check_ranking, check_solve, random_case
from tests.mip.support import eager_threads

FEATURES = pytest.mark.parametrize(
    ("lazy", "indicators"), list(itertools.product([False, True], repeat=2))
)


def check_every_way(case, seed):
    objectives = case.objectives()
    k, within = [2, 5, 1000][seed % 3], [None, None, 0.0, 0.3, 2.0][seed % 5]
    for threads in (1, 2):
        options = {"threads": threads, "presolve": seed % 4 != 1}
        with eager_threads(), as_if_long("all heuristics") if seed % 7 < 2 else nullcontext():
            check_solve(case, objectives, **options)
            check_ranking(case, objectives, k, within, **options)
    return objectives


@FEATURES
def test_integer_models(lazy, indicators):
    counts = []
    for seed in range(60):
        case = random_case(seed, lazy, indicators, handlers=seed % 4 == 3)
        counts.append(len(check_every_way(case, seed)))
    assert counts.count(0) > 3 and sum(count > 5 for count in counts) > 10


@FEATURES
def test_mixed_models_with_unbounded_columns(lazy, indicators):
    for seed in range(25):
        check_every_way(random_case(seed, lazy, indicators, 2, handlers=seed % 4 == 3), seed)


@pytest.mark.parametrize(
    "arguments",
    [
        (563, False, True, 2),  # a ray of the root that only the indicators' propagation ends
        (768, True, True, 2),  # unbounded whatever the separator says
        (1892, True, False, 0, True),  # restarts leave a long chain of incumbents, which refuses
    ],
)
def test_cases_that_once_failed(arguments):
    check_every_way(random_case(*arguments), 2)
