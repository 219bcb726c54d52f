"""Pyomo's tests of its persistent solvers for HiGHS and CBC, with us in their place."""

from __future__ import annotations

import re
import unittest
from collections.abc import Iterator
from typing import Any

import pytest

import dropin_lp
from compat_suite.hosts.guard import Guard

pyo = pytest.importorskip("pyomo.environ")
pytest.importorskip("parameterized")
current = pytest.importorskip("pyomo.contrib.solver.tests.solvers.test_solvers")
appsi = pytest.importorskip("pyomo.contrib.appsi.solvers.tests.test_persistent_solvers")
of_highs = pytest.importorskip("pyomo.contrib.appsi.solvers.tests.test_highs_persistent")
KINDS = (current.Highs, appsi.Highs, appsi.Cbc)
_NAMED = re.compile(r"test_.*_\d+_(highs|cbc)(_.*)?")
# By a part of the test's name.
_EXCLUSIONS = {
    "quadratic_objective_qp": "it reads a private table of Pyomo's interface to HiGHS",
    "warm_start": "it matches the wording of HiGHS's log; our own tests check that a start is used",
}


def _cases(module: Any, pattern: re.Pattern[str]) -> list[Any]:
    classes = [kind for name, kind in vars(module).items() if name.startswith("Test")]
    return [
        pytest.param(kind, name, id=f"{module.__name__.split('.')[2]}.{kind.__name__}.{name}")
        for kind in classes
        for name in vars(kind)
        if pattern.fullmatch(name)
    ]


@pytest.fixture(autouse=True)
def _uninstall() -> Iterator[None]:
    yield
    dropin_lp.uninstall()


def _run(kind: type[unittest.TestCase], name: str) -> None:
    for part, reason in _EXCLUSIONS.items():
        if part in name:
            pytest.skip(f"excluded: {reason}")
    dropin_lp.install(replace=True)
    with pytest.MonkeyPatch.context() as patches:
        watcher = Guard(patches)
        for solver in KINDS:
            watcher.watch(solver, "solve")
        getattr(kind(name), name)()
    watcher.check()


@pytest.mark.parametrize(("kind", "name"), _cases(current, _NAMED) + _cases(appsi, _NAMED))
def test_without_the_named_solver(kind: Any, name: str, monkeypatch: pytest.MonkeyPatch) -> None:
    """So that no solve can be handed over."""
    # The tests look for the older interface of ``highs`` under this name.
    monkeypatch.setitem(pyo.SolverFactory._cls, "highs_v2", pyo.SolverFactory.get_class("highs"))
    for solver in KINDS:
        monkeypatch.setattr(solver, "available", lambda _: False)
    _run(kind, name)
    dropin_lp.uninstall()  # before the patches are undone


@pytest.mark.parametrize(("kind", "name"), _cases(of_highs, re.compile("test_.*")))
def test_with_highspy(kind: Any, name: str) -> None:
    _run(kind, name)
