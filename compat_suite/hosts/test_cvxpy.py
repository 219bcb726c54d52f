"""CVXPY's standard LP, MILP, QP and infeasible-LP tests, by solver object and by name."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Iterator
from typing import Any
from unittest.mock import Mock

import numpy as np
import pytest

import dropin_lp
from compat_suite.hosts.guard import Guard

cvxpy = pytest.importorskip("cvxpy")
helpers = pytest.importorskip("cvxpy.tests.solver_test_helpers")
LPS = helpers.StandardTestLPs
QPS = helpers.StandardTestQPs
of_qps = pytest.importorskip("cvxpy.tests.test_qp_solvers")
INFEASIBLE = getattr(helpers, "StandardTestInfeasibleProblems", object)  # new in CVXPY 1.9
# It demands that the solver ask CVXPY for bounds, and we ask for rows. Its model is solved below.
_BOUNDS = "test_lp_bound_attr"


@pytest.fixture(params=["object", "name"])
def solver(request: pytest.FixtureRequest, guard: Guard) -> Iterator[Any]:
    guard.watch(cvxpy.Problem, "solve")
    np.random.seed(0)  # test_mi_lp_6 draws from the global generator
    if request.param == "name":
        dropin_lp.install()
    yield "DROPIN" if request.param == "name" else dropin_lp.DropinCvxpySolver()
    dropin_lp.uninstall()
    assert guard.solves


@pytest.mark.parametrize("name", [n for n in vars(LPS) if n.startswith("test_") and n != _BOUNDS])
def test_standard(name: str, solver: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    # test_lp_7 solves only if the SDPA solver is there and says that it has multiple precision.
    sdpap = Mock(**{"sdpacall.sdpacall.get_backend_info.return_value": {"gmp": True}})
    monkeypatch.setitem(sys.modules, "sdpap", sdpap)
    getattr(LPS, name)(solver)


@pytest.mark.skipif(not hasattr(helpers, "lp_bound_attr"), reason="new in a later CVXPY")
def test_bounds_as_attributes(solver: Any) -> None:
    case = helpers.lp_bound_attr()
    case.solve(solver)
    case.verify_objective(4)
    case.verify_primal_values(4)
    case.verify_dual_values(4)


@pytest.mark.parametrize("name", [n for n in vars(INFEASIBLE) if n.startswith("test_lp_")])
def test_infeasible(name: str, solver: Any) -> None:
    getattr(INFEASIBLE, name)(solver)


@pytest.mark.parametrize(
    "name", [n for n in vars(QPS) if n.startswith("test_") and "bound" not in n]
)
def test_standard_qp(name: str, solver: Any) -> None:
    getattr(QPS, name)(solver)


def _for_any_qp_solver() -> list[str]:
    """From CVXPY 1.10, its tests of QPs are functions of the solver."""
    tests = {name: test for name, test in vars(of_qps).items() if name.startswith("test_")}
    wanted = ["solver", "use_quad_obj"]
    return [name for name, test in tests.items() if [*inspect.signature(test).parameters] == wanted]


@pytest.mark.parametrize("name", _for_any_qp_solver())
def test_qp(name: str, guard: Guard, request: pytest.FixtureRequest) -> None:
    guard.watch(cvxpy.Problem, "solve")
    request.addfinalizer(dropin_lp.uninstall)
    dropin_lp.install()
    getattr(of_qps, name)("DROPIN", True)
    assert guard.solves
