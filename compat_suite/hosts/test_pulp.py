"""PuLP's shared solver tests, from whichever version is installed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

import pulp
import pytest

import dropin_lp
from compat_suite.hosts.guard import Guard
from compat_suite.hosts.pulp_versions import IS_PULP4


@pytest.fixture(autouse=True)
def _route_to_dropin(guard: Guard) -> Iterator[None]:
    for name in ("solve", "resolve", "sequentialSolve"):
        guard.watch(pulp.LpProblem, name)
    dropin_lp.install(default=True)  # some tests name no solver, or look ours up by name
    yield
    dropin_lp.uninstall()


if IS_PULP4:
    from pulp.tests import solver_common

    _Config = solver_common.PulpTestConfig

    class TestShared(solver_common.BaseSolverTest.PuLPTest):  # type: ignore[misc]
        solveInst = dropin_lp.DropinSolver
        pulp_test_overrides: ClassVar[dict[str, Any]] = {
            "test_dual_variables_reduced_costs": _Config(skip=False),
            "test_initial_value": _Config(warm_start=True),
            "test_logPath": _Config(skip=False, check_log_path=True),
            "test_longname_lp": _Config(skip=False),
            "test_options_parsing_SCIP_HIGHS": _Config(skip=False),
            "test_repeated_name": solver_common.ALLOW_REPEATED_VAR_NAMES,
            "test_sequential_solve": _Config(skip=False),
        }

else:
    from pulp.tests import test_pulp as pulp3_tests

    # These check nothing unless the solver has one of a few names (before 3.2, classes), so ours
    # borrows one.
    _BORROWED_NAMES = {
        "test_column_based_modelling_resolve": "COINMP_DLL",
        "test_dual_variables_reduced_costs": "YAPOSIB",
        "test_initial_value": "GUROBI",
        "test_logPath": "CPLEX_PY",
        "test_options_parsing_SCIP_HIGHS": "HiGHS_CMD",
        "test_sequential_solve": "GUROBI",
        # The same tests in PuLP 2.7:
        "test_pulp_022": "GUROBI",
        "test_pulp_080": "YAPOSIB",
        "test_pulp_090": "COINMP_DLL",
        "test_pulp_100": "GUROBI",
    }

    class TestShared(pulp3_tests.BaseSolverTest.PuLPTest):  # type: ignore[misc, no-redef]
        solveInst = dropin_lp.DropinSolver

        def setUp(self) -> None:
            super().setUp()
            self.solver.name = _BORROWED_NAMES.get(self._testMethodName, self.solver.name)

        @pytest.fixture(autouse=True)
        def _require_a_solve(self, guard: Guard, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
            if name := _BORROWED_NAMES.get(self._testMethodName):
                monkeypatch.setattr(pulp3_tests, name, dropin_lp.DropinSolver, raising=False)
            yield
            assert guard.solves or self._testMethodName not in _BORROWED_NAMES


if hasattr(pulp, "LpSolver_API"):  # from 4.3
    from pulp.tests import test_resolve

    class TestResolve(test_resolve.ResolveTests.Base):  # type: ignore[misc]
        solver_name = "DROPIN"
        presolve_off: ClassVar[dict[str, Any]] = {"presolve": False}

        def iterations(self, prob: Any) -> int:
            return prob.solverModel.solution.iterations

        @pytest.fixture(autouse=True)
        def _without_cbc(self, monkeypatch: pytest.MonkeyPatch) -> None:
            """One test goes on to solve with CBC if there is one, which the guard would catch."""
            monkeypatch.setattr(pulp.COIN_CMD, "available", lambda _: False)
