"""The judge of the PuLP programs rejects wrong answers, and its two exact methods agree."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from typing import Any

import numpy as np
import pytest

from compat_suite.hosts.programs import pulp_exact, pulp_judge, pulp_models
from compat_suite.hosts.programs.pulp_statement import GE, LE, Column, Row, Sos, Statement
from compat_suite.hosts.programs.pulp_writer import Writer
from compat_suite.hosts.programs.verdict import WrongAnswer
from dropin_lp import DropinSolver

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def _solved(is_integer: bool, scale: int = 1) -> Writer:
    """The optimum is (10, 5), where both rows are tight."""
    w = Writer(np.random.default_rng(0))
    w.set_sense(maximize=True)
    w.add_columns(2, Column(0, 20, is_integer))
    w.set_objective({0: 30, 1: 50}, 7)
    w.add_row(Row({0: scale, 1: 3 * scale}, LE, 25 * scale))
    w.add_row(Row({0: 2, 1: 2}, LE, 30))
    w.prob.solve(DropinSolver(msg=False))
    assert not _judge(w)
    return w


def _judge(w: Writer, status: str = "Optimal") -> bool:
    return pulp_judge.judge(w, status, 0, lambda _: None)


@pytest.mark.parametrize("is_integer", [False, True])
@pytest.mark.parametrize("status", ["Infeasible", "Unbounded", "Not Solved"])
def test_a_wrong_status(is_integer: bool, status: str) -> None:
    with pytest.raises(WrongAnswer, match=status):
        _judge(_solved(is_integer), status)


@pytest.mark.parametrize(
    ("is_integer", "owners", "name", "value", "fault"),
    [
        (True, "variables", "varValue", 10 + 1e-9, "integer 0"),
        (True, "variables", "varValue", 11, "row 0 is missed"),
        (False, "variables", "varValue", -1e-6, "too low"),
        (False, "variables", "dj", 1e-3, "dj 0"),
        (False, "constraints", "slack", 1e-6, "slack of row 0"),
        (False, "constraints", "pi", -10, "wrong sign"),
    ],
)
def test_a_wrong_value(is_integer: bool, owners: str, name: str, value: Any, fault: str) -> None:
    w = _solved(is_integer)
    setattr(getattr(w, owners)[0], name, value)
    with pytest.raises(WrongAnswer, match=fault):
        _judge(w)


def test_a_feasible_point_that_is_not_the_best() -> None:
    w = _solved(is_integer=True)
    w.variables[0].varValue, w.constraints[0].slack, w.constraints[1].slack = 9, 1, 2
    with pytest.raises(WrongAnswer, match="is 527, but in exact arithmetic 557"):
        _judge(w)


def test_a_huge_budget_missed_by_a_cent() -> None:
    w = _solved(is_integer=True, scale=10**12)
    w.statement.rows[0].rhs -= 1
    with pytest.raises(WrongAnswer, match="row 0 is missed by 1"):
        _judge(w)


def test_branch_and_bound_agrees_with_enumeration() -> None:
    seen = Counter[str]()
    for seed in range(60):
        w = Writer(np.random.default_rng(seed))
        pulp_models.integer(w)
        statement = w.statement
        if seed % 3 == 0:
            statement.sets.append(Sos(1 + seed % 2, sorted(statement.used())))
        if listed := pulp_exact.enumerate_points(statement):
            searched = pulp_exact.branch_and_bound(statement)
            assert searched.status == listed.status
            assert not listed.x or statement.objective(searched.x) == statement.objective(listed.x)
            seen[listed.status] += 1
    assert seen["Optimal"] > 20 and seen["Infeasible"] > 3


@pytest.mark.parametrize(("most", "status"), [(1, "Unbounded"), (Fraction(2, 3), "Infeasible")])
def test_an_unbounded_relaxation(most: Fraction, status: str) -> None:
    columns = [Column(0, most, True), Column(None, None, False)]
    statement = Statement(columns, [Row({0: 3}, GE, 1)], costs={1: 1})
    assert pulp_exact.branch_and_bound(statement).status == status
