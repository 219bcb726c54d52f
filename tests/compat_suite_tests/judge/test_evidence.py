"""Every check passes a right answer, and fails one that is wrong in its own respect."""

from dataclasses import replace

import numpy as np
import pytest

from compat_suite.judge.agreement import assert_agrees, judge
from compat_suite.judge.evidence import evidence_faults, farkas_faults, ray_faults
from dropin_lp import Model, Solution, Status

INF = np.inf


def vec(*values):
    return np.array(values, float)


# min x + 2y + 1  s.t.  x + y >= 3,  0 <= x <= 2,  y >= 0
LP = Model([1, 2], [[1, 1]], 3, INF, 0, [2, INF], offset=1)
BEST = Solution(Status.OPTIMAL, 5.0, vec(2, 1), row_duals=vec(2), reduced_costs=vec(-1, 0))
# x + y >= 3 and x + y <= 1, with x >= 0 and y free
EMPTY = Model([0, 0], [[1, 1], [1, 1]], [3, -INF], [INF, 1], [0, -INF])
# min -x  s.t.  x - y <= 1,  x, y >= 0
OPEN = Model([-1, 0], [[1, -1]], None, 1)


def test_right_optimum_passes_in_both_senses():
    assert evidence_faults(LP, BEST) == []
    mirrored = Model(-LP.c, LP.A, 3, INF, 0, [2, INF], maximize=True, offset=-1)
    flipped = replace(BEST, objective=-5.0, row_duals=vec(-2), reduced_costs=vec(1, 0))
    assert evidence_faults(mirrored, flipped) == []
    assert evidence_faults(mirrored, replace(BEST, objective=-5.0))


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"x": vec(2, 1 - 1e-4)}, "primal infeasibility"),
        ({"x": vec(2 + 1e-4, 1)}, "primal infeasibility"),
        ({"x": vec(2, np.nan)}, "no point"),
        ({"x": vec(2)}, "no point"),
        ({"objective": 4.0}, "objective differs"),
        ({"objective": np.nan}, "objective differs"),
        ({"row_duals": None}, "no duals"),
        ({"reduced_costs": vec(-1, 1e-4)}, "dual infeasibility"),
        ({"row_duals": vec(3), "reduced_costs": vec(-2, -1)}, "dual infeasibility"),
        ({"row_duals": vec(-1), "reduced_costs": vec(2, 3)}, "dual infeasibility"),
        ({"row_duals": vec(1), "reduced_costs": vec(0, 1)}, "duality gap"),
        ({"x": vec(2 - 1e-4, 1 + 1e-4), "objective": 5.0001}, "duality gap"),
        ({"status": Status.TIME_LIMIT}, "proves nothing"),
    ],
)
def test_wrong_optimum_fails(change, fault):
    assert fault in "; ".join(evidence_faults(LP, replace(BEST, **change)))


def test_tolerance_is_relative_to_the_terms():
    large = Model([0, 0], [[1, -1]], 0, 0)
    point = Solution(Status.OPTIMAL, 0.0, row_duals=vec(0), reduced_costs=vec(0, 0))
    assert evidence_faults(large, replace(point, x=vec(1e9, 1e9 + 1))) == []
    assert evidence_faults(large, replace(point, x=vec(0, 1e-5)))


def test_farkas_vector_passes_at_any_scale():
    assert farkas_faults(EMPTY, vec(1, -1)) == farkas_faults(EMPTY, vec(1e-30, -1e-30)) == []


@pytest.mark.parametrize(
    "y", [None, vec(0, 0), vec(-1, 1), vec(1, 0), vec(1, -1.001), vec(1, np.nan), vec(1)]
)
def test_wrong_farkas_vector_fails(y):
    assert farkas_faults(EMPTY, y)


def test_farkas_vector_needs_a_margin():
    assert farkas_faults(Model([0], [[1]], 2, INF, 0, 1.5), vec(1)) == []
    assert "margin" in farkas_faults(Model([0], [[1]], 2, INF, 0, 2), vec(1))[0]
    assert farkas_faults(Model([0], [[1e-12]], 1, INF), vec(1))  # feasible at 1e12


def test_crossed_bounds_need_no_farkas_vector():
    assert farkas_faults(Model([1], col_lower=2, col_upper=1), None) == []


def test_unbounded_needs_a_point_and_a_ray():
    claim = Solution(Status.UNBOUNDED, x=vec(0, 0), ray=vec(1, 1))
    assert evidence_faults(OPEN, claim) == []
    assert evidence_faults(OPEN, replace(claim, x=vec(5, 0)))


@pytest.mark.parametrize("ray", [None, vec(0, 0), vec(1, 0.999), vec(0, 1), vec(-1, -1)])
def test_wrong_ray_fails(ray):
    assert ray_faults(OPEN, ray)


def test_judge_wants_the_same_objective_unless_ours_is_the_exact_one():
    assert judge(LP, BEST, BEST) == ([], "")
    worse = replace(BEST, x=vec(1, 2), objective=6.0)
    assert judge(LP, worse, BEST).faults
    verdict = judge(LP, BEST, worse)
    assert not verdict.faults and "the exact answer is ours" in verdict.note


def test_of_two_objectives_that_check_only_the_exact_one_wins():
    model = Model([1, -1], [[1, -1]], 0, INF, 0, 1e9)
    exact = Solution(Status.OPTIMAL, 0.0, vec(0, 0), row_duals=vec(1), reduced_costs=vec(0, 0))
    sloppy = replace(exact, objective=1.0, x=vec(1e8 + 1, 1e8))
    assert evidence_faults(model, sloppy) == []
    lost = ["HiGHS has the objective 0", "the exact answer has the objective 0"]
    assert judge(model, sloppy, exact).faults == lost
    assert judge(model, replace(sloppy, doubt="no excuse"), exact).faults == lost
    assert judge(model, exact, sloppy).faults == []
    leaning = replace(exact, objective=-0.5, x=vec(1e8, 1e8 + 0.5))  # better only by a violation
    assert evidence_faults(model, leaning) == []
    assert judge(model, leaning, exact).faults == lost
    assert judge(model, exact, leaning).faults == []
    assert judge(model, sloppy, leaning).faults == ["HiGHS has the objective -0.5", lost[1]]


def test_judge_lets_evidence_decide_between_statuses():
    infeasible = Solution(Status.INFEASIBLE, farkas=vec(1))
    assert judge(LP, BEST, infeasible).faults == []
    assert judge(LP, infeasible, BEST).faults
    assert judge(EMPTY, replace(infeasible, farkas=vec(1, -1)), BEST).faults == []


def test_a_status_that_holds_only_within_the_tolerance_must_come_with_a_doubt():
    model = Model([1], [[1], [1]], [1, -INF], [INF, 1 - 1e-9])
    ours = Solution(Status.OPTIMAL, 1.0, vec(1), row_duals=vec(1, 0), reduced_costs=vec(0))
    assert evidence_faults(model, ours) == []
    faults = judge(model, ours, Solution(Status.INFEASIBLE)).faults
    assert faults == ["HiGHS says infeasible", "the exact answer says infeasible"]
    verdict = judge(model, replace(ours, doubt="barely"), Solution(Status.INFEASIBLE))
    assert not verdict.faults and "not sure" in verdict.note


def test_judge_does_not_believe_an_exact_answer_that_does_not_check(monkeypatch):
    other = Model([1, 2], [[1, 1]], 2, INF, 0, [1, INF], offset=2).solve(exact=True)
    assert other.objective == BEST.objective
    monkeypatch.setattr(Model, "solve", lambda self, **options: other)
    assert "the checker rejects" in judge(LP, BEST, replace(BEST, objective=6.0)).faults[1]


def test_judge_fails_a_time_out_even_if_highs_has_one():
    assert judge(LP, Solution(Status.TIME_LIMIT), Solution(Status.TIME_LIMIT)).faults


def test_a_bad_certificate_for_the_right_status_is_a_fault():
    for ray, x in ((vec(0, 1), None), (vec(1, 1), vec(5, 0))):
        claim = Solution(Status.UNBOUNDED, x=x, ray=ray)
        assert judge(OPEN, claim, claim).faults
    claim = Solution(Status.INFEASIBLE, farkas=vec(1, 0))
    assert "Farkas" in judge(EMPTY, claim, claim).faults[0]
    with pytest.raises(AssertionError, match="Farkas"):
        assert_agrees(EMPTY, claim)
