"""The commands ``exact`` and ``doubts``."""

from dataclasses import replace
from fractions import Fraction

import pytest

from compat_suite.checks import exact
from compat_suite.cli import main
from dropin_lp import Model


@pytest.mark.parametrize(("error", "status"), [("0", 0), ("1e-32", 0), ("1e-29", 1)])
def test_thirty_published_digits_are_demanded(error, status, tmp_path, monkeypatch):
    (tmp_path / "mine").mkdir()
    Model([1], [[3]], 1).write(tmp_path / "mine" / "third.mps")
    published = {"mine/third": Fraction(1, 3) + Fraction(error)}
    monkeypatch.setattr(exact, "exact_optima", lambda: published)
    assert main(["exact", "mine", "--data", str(tmp_path)]) == status


def test_a_solve_that_keeps_its_doubts_to_itself_fails(monkeypatch):
    assert main(["doubts", "--count", "5"]) == 0
    solve = Model.solve
    monkeypatch.setattr(Model, "solve", lambda self, **kw: replace(solve(self, **kw), doubt=None))
    assert main(["doubts", "--count", "5"]) == 1
