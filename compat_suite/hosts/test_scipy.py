"""SciPy's tests of ``linprog`` and ``milp``.

Those tests choose their expectations by the name of the method. So they go on saying "highs",
and the name is changed on the way to us.
"""

from __future__ import annotations

import warnings
from typing import Any, ClassVar

import pytest
import scipy.optimize

import dropin_lp
from compat_suite.hosts.guard import Guard

with warnings.catch_warnings():
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from scipy.optimize.tests import test_linprog as linprog_tests
    from scipy.optimize.tests import test_milp as milp_tests


def _linprog(*args: Any, method: str = "highs", **kwargs: Any) -> Any:
    ours = method.replace("highs", "dropin")
    return dropin_lp.linprog(*args, **{**kwargs, "method": ours})


@pytest.fixture(autouse=True)
def _route_to_dropin(guard: Guard) -> None:
    for module in (linprog_tests, scipy.optimize):
        guard.watch(module, "linprog", _linprog)
    for module in (milp_tests, scipy.optimize):
        guard.watch(module, "milp", dropin_lp.milp)


class _WithoutHighsBugs:
    """Runs what SciPy expects to fail only because of HiGHS; the new method drops the mark."""

    def test_bug_20336(self) -> None:
        linprog_tests.LinprogHiGHSTests.test_bug_20336(self)

    def test_zero_column_2(self, monkeypatch: pytest.MonkeyPatch) -> None:
        monkeypatch.setattr(pytest, "xfail", lambda: None)
        linprog_tests.LinprogHiGHSTests.test_zero_column_2(self)


class TestDropin(_WithoutHighsBugs, linprog_tests.TestLinprogHiGHSSimplexDual):  # type: ignore[misc]
    method = "highs"


class TestDropinDual(_WithoutHighsBugs, linprog_tests.TestLinprogHiGHSSimplexDual):  # type: ignore[misc]
    method = "highs-ds"

    def test_working_callback(self) -> None:
        """The test that SciPy has for those of its methods that take a callback."""
        linprog_tests.LinprogCommonTests.test_callback(self)


class TestDropinPrimal(TestDropinDual):
    method = "highs-ps"  # which becomes "dropin-ps"


class TestDropinIpm(_WithoutHighsBugs, linprog_tests.TestLinprogHiGHSIPM):  # type: ignore[misc]
    test_working_callback = TestDropinDual.test_working_callback


class TestDropinNoPresolve(linprog_tests.LinprogCommonTests):  # type: ignore[misc]
    method = "highs-ds"
    options: ClassVar[dict[str, Any]] = {"presolve": False}


class TestDropinMip(linprog_tests.TestLinprogHiGHSMIP):  # type: ignore[misc]
    pass


test_unknown_solvers_and_options = linprog_tests.test_unknown_solvers_and_options
test_choose_solver = linprog_tests.test_choose_solver
test_highs_status_message = linprog_tests.test_highs_status_message
test_bug_17380 = linprog_tests.test_bug_17380
globals().update({name: test for name, test in vars(milp_tests).items() if name[:5] == "test_"})
