"""The guard can fail."""

from __future__ import annotations

import pytest
import scipy.optimize

import dropin_lp
from compat_suite.hosts.guard import Guard


def test_guard_catches_a_solve_by_another_solver(monkeypatch: pytest.MonkeyPatch) -> None:
    guard = Guard(monkeypatch)
    guard.watch(dropin_lp, "linprog")
    dropin_lp.linprog([1.0])
    guard.check()
    guard.watch(scipy.optimize, "linprog")
    scipy.optimize.linprog([1.0])
    with pytest.raises(pytest.fail.Exception, match="without dropin_lp's engine: linprog"):
        guard.check()
