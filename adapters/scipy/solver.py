"""The two entry points, ``linprog`` and ``milp``."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from dropin_lp.adapters.scipy import linprog_inputs, milp_inputs, results
from dropin_lp.adapters.scipy.options import linprog_options, milp_options, warn
from dropin_lp.adapters.scipy.originals import scipy_linprog
from dropin_lp.adapters.scipy.problem import Problem
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.solution import Progress, Status

_ALGORITHMS = {"dropin": "auto", "dropin-ds": "dual", "dropin-ps": "primal", "dropin-ipm": "ipm"}
_SCIPY_METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = linprog_inputs.DEFAULT_BOUNDS,
    method: str = "dropin",
    callback: Callable[[Any], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> Any:
    """Minimise ``c @ x`` subject to ``A_ub @ x <= b_ub``, ``A_eq @ x == b_eq`` and ``bounds``.

    The arguments and the ``OptimizeResult`` are those of ``scipy.optimize.linprog``. ``method``
    is ``"dropin"``, ``"dropin-ds"``, ``"dropin-ps"`` or ``"dropin-ipm"``; one of SciPy's hands the
    call to SciPy. ``options`` may also hold native options and a ``"basis"`` to start from. The
    result also has ``basis``, ``farkas`` and ``ray``. docs/guide/scipy.md lists the differences.
    """
    if options and options.get("lazy") is not None:
        raise ValueError("`linprog` takes no lazy constraints; `milp` does, also without integers.")
    name = method.lower()
    if name not in _ALGORITHMS:
        if name not in _SCIPY_METHODS:
            known = ", ".join(map(repr, (*_ALGORITHMS, *_SCIPY_METHODS)))
            raise ValueError(f"Unknown solver '{method}'; the methods are {known}")
        return scipy_linprog()(
            c, A_ub, b_ub, A_eq, b_eq, bounds, method, callback, options, x0, integrality
        )

    problem, n_ub = linprog_inputs.read_problem(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality)
    if problem.integrality is not None and name != "dropin":
        warn("Only `method='dropin'` supports integer constraints. Ignoring `integrality`.")
        problem = problem._replace(integrality=None)
    is_lp = problem.integrality is None
    arguments = linprog_options(options, is_lp) if options else {}
    if _ALGORITHMS[name] != DEFAULTS.algorithm:  # a solve without options starts faster
        arguments["algorithm"] = _ALGORITHMS[name]
    if x0 is not None:
        arguments["x0"] = linprog_inputs.read_vector(x0, "x0", problem.c.size)
        if is_lp and arguments.get("algorithm") == "dual":
            warn("x0 is not used by the dual simplex; start it from options={'basis': ...}.")
        elif is_lp and arguments.get("algorithm") == "ipm":
            warn("x0 is not used by the interior-point method.")
    if callback is not None:
        return _solve_with_callback(problem, n_ub, callback, arguments)
    return results.linprog_result(problem.solve(**arguments), problem, n_ub)


def milp(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> Any:
    """Minimise ``c @ x`` subject to ``constraints``, ``bounds`` and ``integrality``.

    The arguments and the ``OptimizeResult`` are those of ``scipy.optimize.milp``. ``options``
    may also hold native options, and as ``"lazy"`` a function of ``x`` that returns the
    constraints which ``x`` violates, or ``None``. docs/guide/scipy.md lists the differences.
    """
    problem = milp_inputs.read_problem(c, integrality, bounds, constraints)
    return results.milp_result(problem.solve(**milp_options(options or {})))


def _solve_with_callback(
    problem: Problem, n_ub: int, callback: Callable[[Any], object], arguments: dict[str, Any]
) -> Any:
    solution = problem.solve(callback=partial(_report, callback, problem, n_ub), **arguments)
    result = results.linprog_result(solution, problem, n_ub)
    if result.x is not None and solution.status is not Status.INTERRUPTED:
        with suppress(StopIteration):
            callback(results.final_progress_result(result))
    return result


def _report(callback: Callable[[Any], object], problem: Problem, n_ub: int, now: Progress) -> bool:
    """Return whether to stop. SciPy ignores what a callback returns, so that cannot be the sign."""
    try:
        callback(results.progress_result(now, problem, n_ub))
    except StopIteration:
        return True
    return False
