"""Under ``algorithm=ipm``, HiGHS's own interior-point method may settle a disagreement."""

from dataclasses import replace

import pytest

from compat_suite import check, referee
from compat_suite.agreement import Verdict, judge
from compat_suite.instances import GENERATED, Instance


@pytest.mark.parametrize(
    ("algorithm", "differing", "passes"),
    [("ipm", {False}, True), ("ipm", {False, True}, False), ("dual", {False}, False)],
)
def test_only_the_like_method_settles_it(monkeypatch, algorithm, differing, passes):
    solve_lp = referee.solve_lp

    def marked(lp, ipm=False, **settings):
        return replace(solve_lp(lp, ipm=ipm, **settings), nodes=int(ipm in differing))

    def differ_if_marked(model, ours, theirs):
        return Verdict(["another objective"]) if theirs.nodes else judge(model, ours, theirs)

    monkeypatch.setattr(referee, "solve_lp", marked)
    monkeypatch.setattr(check, "judge", differ_if_marked)
    options = {"algorithm": algorithm, "time_limit": 60}
    (row,) = check.run([Instance(GENERATED, "ties-20")], options, "model", None).rows
    assert (row["faults"] == []) == passes
