"""Take the solves of CVXPY that name another solver, if they are LPs, MILPs or QPs."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any
from weakref import WeakSet

from cvxpy import Problem
from cvxpy.error import SolverError

from dropin_lp.adapters.cvxpy.options import features_in
from dropin_lp.adapters.cvxpy.register import become_default
from dropin_lp.adapters.cvxpy.stand_ins import STAND_INS
from dropin_lp.adapters.patches import replace
from dropin_lp.adapters.standing_in import NoCounterpart, impasse, leave_to

_NOT_LINEAR = "the problem is not linear, nor a continuous QP"


class _NamedInSolve(str):
    """Marks the name. Who calls ``get_problem_data`` directly wants that solver's own arrays."""


def take_over_all(undo: ExitStack) -> None:
    take_over(undo, tuple(STAND_INS))


def take_over(undo: ExitStack, names: tuple[str, ...] = ("HIGHS", "CBC", "SCIPY")) -> None:
    become_default(undo)
    replace(undo, Problem, "_solve", _marking(Problem._solve, names))
    replace(undo, Problem, "get_problem_data", _substituting(Problem.get_problem_data))


def _marking(original: Callable[..., Any], names: tuple[str, ...]) -> Callable[..., Any]:
    @functools.wraps(original)
    def solve(self: Any, solver: Any = None, *args: Any, **kwargs: Any) -> Any:
        if isinstance(solver, str) and solver.upper() in names:
            solver = _NamedInSolve(solver)
        return original(self, solver, *args, **kwargs)

    return solve


def _substituting(original: Callable[..., Any]) -> Callable[..., Any]:
    """Only compiling a problem shows whether it is linear."""
    names = list(inspect.signature(original).parameters)[2:]
    not_linear: WeakSet[Any] = WeakSet()  # problems are immutable

    @functools.wraps(original)
    def get_problem_data(self: Any, solver: Any, *args: Any, **kwargs: Any) -> Any:
        if not isinstance(solver, _NamedInSolve):
            return original(self, solver, *args, **kwargs)
        name, arguments = solver.upper(), dict(zip(names, args, strict=False), **kwargs)
        features = features_in(arguments.get("solver_opts") or {})
        cause = _NOT_LINEAR if self in not_linear else _obstacle(self, name, arguments)
        if cause is None:
            try:
                return original(self, STAND_INS[name], *args, **kwargs)
            except Exception as error:  # if the fault is the problem's, CVXPY raises it again below
                if features and not isinstance(error, SolverError):
                    raise
                cause = _NOT_LINEAR
        if features:
            kind = SolverError if cause is _NOT_LINEAR else ValueError
            raise kind(impasse(name, features[0], cause))
        compiled = original(self, name, *args, **kwargs)
        if cause is _NOT_LINEAR:
            not_linear.add(self)
        if name not in ("HIGHS", "SCIPY"):  # highspy and SciPy keep their own record
            leave_to(name, cause)
        return compiled

    return get_problem_data


def _obstacle(problem: Any, name: str, arguments: dict[str, Any]) -> str | None:
    """Return why these arguments keep the solve from us, if they do."""
    try:
        STAND_INS[name].check(arguments.get("solver_opts") or {}, not problem.is_mixed_integer())
    except (NoCounterpart, TypeError, ValueError) as error:
        return str(error)
    return "the problem is a geometric program" if arguments.get("gp") else None
