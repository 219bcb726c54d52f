"""The judge of conflicts must turn down each kind of wrong one."""

from dataclasses import replace

from compat_suite.judge import referee
from compat_suite.judge.conflicts import judge_conflict
from dropin_lp import ConflictMember, Model, Solution, Status

MODEL = Model([1, 1], [[1, 1]], 5, None, 0, 2)


def faults(**changes):
    return "; ".join(judge_conflict(MODEL, replace(MODEL.iis(), **changes))[0])


def test_a_right_conflict_passes():
    assert faults() == ""


def test_a_feasible_set_fails():
    assert "HiGHS calls the IIS optimal" in faults(members=MODEL.iis().members[:-1])


def test_a_spare_member_fails():
    spare = ConflictMember("column", 1, None, "lower", 0.0)
    assert "not needed, such as column 1 >= 0" in faults(members=(*MODEL.iis().members, spare))


def test_a_wrong_proof_and_an_unfinished_search_fail():
    assert "Farkas" in faults(farkas=-MODEL.iis().farkas)
    assert "did not finish" in faults(irreducible=False)


def test_a_proof_overrules_highs(monkeypatch):
    monkeypatch.setattr(referee, "solve", lambda *_, **__: Solution(Status.OPTIMAL))
    found, notes = judge_conflict(MODEL, MODEL.iis())
    assert not found and "but its Farkas vector checks" in notes[0]


def test_points_overrule_highs(monkeypatch):
    monkeypatch.setattr(referee, "run", lambda highs: None)  # so HiGHS never has a verdict
    found, notes = judge_conflict(MODEL, MODEL.iis())
    assert not found and "HiGHS doubts 3 members" in notes[1]
