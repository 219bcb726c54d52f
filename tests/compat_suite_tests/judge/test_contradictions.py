import math

import pytest

from compat_suite.instances import catalogue, optima
from compat_suite.instances.optima import Published
from compat_suite.judge.contradictions import contradictions
from compat_suite.judge.run import Improvement, Run
from dropin_lp import Status


@pytest.mark.parametrize("sense", [1.0, -1.0])
@pytest.mark.parametrize(
    ("known", "status", "objective", "bound", "expected"),
    [
        ("optimal", "optimal", 100.005, 99.999, []),
        ("optimal", "optimal", 99.99999, 100.00001, []),
        ("optimal", "time_limit", 120, 90, []),
        ("optimal", "time_limit", None, -math.inf, []),
        ("optimal", "time_limit", 99.99, 90, ["point"]),
        ("optimal", "time_limit", None, 100.01, ["bound"]),
        ("optimal", "optimal", 101, None, ["verdict"]),
        ("optimal", "infeasible", None, math.inf, ["bound", "verdict"]),
        ("optimal", "unbounded", None, None, ["verdict"]),
        ("best_known", "optimal", 90, 90, []),
        ("best_known", "time_limit", 120, 101, ["bound"]),
        ("best_known", "infeasible", None, None, ["verdict"]),
        ("infeasible", "infeasible", None, math.inf, []),
        ("infeasible", "time_limit", None, 5, []),
        ("infeasible", "optimal", 5, 5, ["point", "verdict"]),
    ],
)
def test_claims_against_a_published_100(sense, known, status, objective, bound, expected):
    run = Run(Status(status), objective and sense * objective, bound=bound and sense * bound)
    published = Published(known, None if known == "infeasible" else sense * 100)
    found = contradictions(run, published, sense, 1e-4)
    assert [claim.split()[1] for claim in found] == expected


def test_claims_on_the_way_count():
    run = Run(Status.OPTIMAL, 100, bound=100, trail=[Improvement(0.1, 99, 101)])
    assert len(contradictions(run, Published("optimal", 100), 1.0, 1e-4)) == 2


def test_every_published_result_belongs_to_an_instance(tmp_path):
    sets = ["miplib2017", "miplib2017-check", "families", "timing", "indicators", "maros-meszaros"]
    wide = {i.label for i in catalogue.select(["wide", "wide-check"], tmp_path)}  # some have none
    assert set(optima.published()) - wide == {i.label for i in catalogue.select(sets, tmp_path)}
    assert {p.status for p in optima.published().values()} == {
        "optimal",
        "best_known",
        "infeasible",
    }
