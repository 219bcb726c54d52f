"""All that differs between CVXPY 1.6 and 1.10, and all that we use of its private parts."""

from __future__ import annotations

import functools
import re
import sys
from collections.abc import Callable
from contextlib import ExitStack
from types import ModuleType
from typing import Any
from weakref import WeakValueDictionary

import cvxpy
from cvxpy.reductions.solvers.defines import SOLVER_MAP_CONIC

from dropin_lp.adapters.patches import replace

RELEASE = tuple(map(int, re.findall(r"\d+", cvxpy.__version__)[:2]))
# Earlier releases clear the duals of an infeasible problem, whatever the solver returns.
KEEPS_CERTIFICATES = RELEASE >= (1, 9)
# Earlier releases count a cone for a square even in the objective, so a QP solver must claim it.
CLAIMED_CONES = [] if RELEASE >= (1, 9) else [cvxpy.SOC]
_FINDS_ANY_NAME = RELEASE >= (1, 9)
_KEEPS_ORIGINS = RELEASE < (1, 9)  # of a variable that it replaces for having attributes
_PERSPECTIVE = getattr(  # from 1.10, ``cvxpy.perspective`` is a function
    sys.modules[cvxpy.perspective.__module__], "PerspectiveAtom", cvxpy.perspective
)
_COLLECTIONS = (list, tuple, set, frozenset)
_BOUNDING = ("nonneg", "nonpos", "pos", "neg", "bounds")
_written: WeakValueDictionary[int, Any] = WeakValueDictionary()  # users' constraints, by their ids


def note_constraints(problem_form: Any) -> None:
    """From 1.9, a compiled problem does not show which of its constraints are the user's."""
    _written.update((each.id, each) for each in problem_form._problem.constraints)


def added_by_cvxpy(compiled: Any) -> list[bool]:
    """Return for each constraint whether it may stand for a variable's attribute."""
    if not _KEEPS_ORIGINS:
        return [constraint.id not in _written for constraint in compiled.constraints]
    # Those constraints are the first inequalities, so it is enough to count them.
    domains: list[Any] = []
    for variable in compiled.variables:
        if (origin := variable.variable_of_provenance()) is not None:
            origin._bound_domain(origin, domains)
    first = sum(isinstance(each, cvxpy.Zero) for each in compiled.constraints)
    return [first <= k < first + len(domains) for k in range(len(compiled.constraints))]


def compiled_twins(compiled: Any, variable: Any) -> list[Any]:
    """From 1.9, a variable with bounds is replaced by a newer one that shares just its name."""
    if variable.id in compiled.id_to_var:
        return [compiled.id_to_var[variable.id]]
    if not any(map(variable.attributes.get, _BOUNDING)):
        return []
    looks = variable.name(), variable.shape
    return [v for v in compiled.variables if v.id > variable.id and (v.name(), v.shape) == looks]


def register_name(undo: ExitStack, solver: Any) -> None:
    """Let ``solver`` be chosen by its name, but never as a fallback. There is no public way."""
    name = solver.name()
    # Before 1.9, CVXPY itself enters every solver object that it is given.
    if SOLVER_MAP_CONIC.setdefault(name, solver) == solver:
        undo.callback(SOLVER_MAP_CONIC.pop, name, None)
    if not _FINDS_ANY_NAME:
        finder = _finding(solver, cvxpy.Problem._find_candidate_solvers)
        replace(undo, cvxpy.Problem, "_find_candidate_solvers", finder)
    _join_listings(undo, name)


def _join_listings(undo: ExitStack, name: str) -> None:
    """A library may keep ``installed_solvers()`` from its import, and refuse any other name."""
    listed = set(cvxpy.installed_solvers()) - {name}
    for title, module in list(sys.modules.items()):
        if type(module) is ModuleType and title.partition(".")[0] not in ("cvxpy", "dropin_lp"):
            for key, value in list(vars(module).items()):
                if type(value) in _COLLECTIONS and _has_just(value, listed):
                    replace(undo, module, key, type(value)([*value, name]))


def _has_just(items: Any, names: set[str]) -> bool:
    return len(items) == len(names) and {x for x in items if isinstance(x, str)} == names


def prepare_for_perspective(solver: Any, problem_form: Any) -> None:
    """From 1.9, CVXPY compiles a ``perspective`` for the solver's name, which it may not know."""
    if solver.name() not in SOLVER_MAP_CONIC and _PERSPECTIVE in problem_form._problem.atoms():
        SOLVER_MAP_CONIC[solver.name()] = solver


def without_constant_atoms(problem_form: Any) -> Any | None:
    """Return a form that counts no cone for an atom of constants and parameters, as ``rate**2``.

    The objective goes in as a constraint, for in an objective CVXPY counts every square.
    """
    if problem_form._gp:
        return None
    problem = problem_form._problem
    restated = cvxpy.Problem(cvxpy.Minimize(0), [problem.objective.expr == 0, *problem.constraints])
    return type(problem_form)(restated, eval_params=True)


def _finding(ours: Any, original: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(original)
    def find_candidate_solvers(self: Any, solver: Any = None, *args: Any, **kwargs: Any) -> Any:
        is_ours = isinstance(solver, str) and solver.upper() == ours.name()
        return original(self, ours if is_ours else solver, *args, **kwargs)

    return find_candidate_solvers
