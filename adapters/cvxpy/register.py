"""Make ``"DROPIN"`` known to CVXPY, and on request its choice for LPs, MILPs and QPs."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any
from weakref import WeakSet

from cvxpy import Problem

from dropin_lp.adapters.cvxpy.options import are_ours, features_in
from dropin_lp.adapters.cvxpy.solver import DropinCvxpySolver
from dropin_lp.adapters.cvxpy.unnamed import UnnamedSolver
from dropin_lp.adapters.cvxpy.versions import register_name
from dropin_lp.adapters.patches import replace


def register(undo: ExitStack, default: bool) -> None:
    register_name(undo, DropinCvxpySolver())
    if default:
        become_default(undo)


def become_default(undo: ExitStack) -> None:
    preferring = _preferring(UnnamedSolver(), Problem.get_problem_data)
    replace(undo, Problem, "get_problem_data", preferring)


def _preferring(ours: DropinCvxpySolver, original: Callable[..., Any]) -> Callable[..., Any]:
    """Name our solver for the caller, ahead of CVXPY's cache of compiled problems.

    Changing CVXPY's own choice instead would miss problems solved before ``install``, and would
    outlast ``uninstall``. Only compiling a problem shows whether it is one of ours.
    """
    names = list(inspect.signature(original).parameters)[2:]
    declined: WeakSet[Any] = WeakSet()  # problems are immutable

    @functools.wraps(original)
    def get_problem_data(self: Any, solver: Any, *args: Any, **kwargs: Any) -> Any:
        if solver is not None:
            return original(self, solver, *args, **kwargs)
        arguments = dict(zip(names, args, strict=False), **kwargs)
        if _is_written_for_us(arguments):
            return original(self, DropinCvxpySolver(), *args, **kwargs)
        if self in declined or not _may_be_for_us(arguments):
            return original(self, None, *args, **kwargs)
        with suppress(Exception):  # if the fault is the problem's, CVXPY raises it again below
            return original(self, ours, *args, **kwargs)
        compiled = original(self, None, *args, **kwargs)
        declined.add(self)
        return compiled

    return get_problem_data


def _is_written_for_us(arguments: dict[str, Any]) -> bool:
    """CVXPY's usual solver may be any, and some others have a ``seed`` too."""
    return bool(set(features_in(arguments.get("solver_opts") or {})) - {"seed"})


def _may_be_for_us(arguments: dict[str, Any]) -> bool:
    """An option that we do not know is meant for CVXPY's usual solver."""
    options = arguments.get("solver_opts")
    return not arguments.get("gp") and (not options or are_ours(options))
