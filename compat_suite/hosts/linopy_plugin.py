"""A pytest plug-in that runs linopy's own tests with our solver, under the guard.

They are only in linopy's source distribution, which .ci/versions downloads. Many of them name
HiGHS, so our solver takes that name, and no other solver is left available.

    python -m pytest -p compat_suite.hosts.linopy_plugin linopy-0.10.1/test
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import pytest
from linopy import solvers

import dropin_lp
from compat_suite.hosts.exclusions import skip_if_excluded
from compat_suite.hosts.guard import Guard
from dropin_lp.adapters.linopy.solver import Dropin

# The files that are about solving. The others test the modelling, or one other solver.
_FILES = """dualization indicator_constraints infeasibility mi_feasibility optimization
    persistent_apply_update persistent_solver_extras piecewise_active_fill piecewise_feasibility
    scaling semi_continuous solvers sos_constraints sos_masked sos_reformulation""".split()


class Highs(Dropin):
    _build_solver_model = staticmethod(solvers.Highs._build_solver_model)  # writes MPS files
    solver_name = solvers.SolverName.Highs


def pytest_configure() -> None:
    dropin_lp.install()
    solvers.Highs, solvers._SOLVER_PROBE_ORDER = Highs, ("highs",)
    for listing in (solvers.available_solvers, solvers.licensed_solvers, solvers.quadratic_solvers):
        listing.refresh()


def pytest_ignore_collect(collection_path: Path) -> bool | None:
    return None if collection_path.stem.removeprefix("test_") in _FILES else True


@pytest.fixture(autouse=True)
def _guard(request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    skip_if_excluded(request)
    guard = Guard(monkeypatch)
    guard.watch(solvers.Solver, "solve")
    yield
    guard.check()
