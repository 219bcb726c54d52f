"""Route ``scipy.optimize.linprog`` and ``milp`` to dropin_lp.

Rebinding the names would miss every module that has already imported them. So the function
objects stay, and their code is exchanged for that of a forwarder with the same parameters.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable
from contextlib import ExitStack
from types import FunctionType
from typing import Any

import scipy.optimize

from dropin_lp.adapters.patches import replace

_AT_IMPORT = {"linprog": scipy.optimize.linprog, "milp": scipy.optimize.milp}
_originals: dict[str, Callable[..., Any]] = {}


def scipy_linprog() -> Callable[..., Any]:
    """Return SciPy's own ``linprog``, whether or not we are installed in it."""
    return _originals.get("linprog") or _scipys("linprog")


def register(undo: ExitStack, default: bool) -> None:
    linprog = inspect.unwrap(_scipys("linprog"))
    _originals["linprog"] = _copy(linprog)
    undo.callback(_originals.clear)
    replace(undo, linprog, "__code__", _forward_linprog.__code__)
    if default:
        defaults = tuple("dropin" if value == "highs" else value for value in linprog.__defaults__)
        replace(undo, linprog, "__defaults__", defaults)
        replace(undo, inspect.unwrap(_scipys("milp")), "__code__", _forward_milp.__code__)


def _scipys(name: str) -> Any:
    """A user may have assigned our function to SciPy's name; it must not end up calling itself."""
    function = getattr(scipy.optimize, name)
    return _AT_IMPORT[name] if function.__module__.startswith(__package__) else function


def _copy(function: Any) -> Callable[..., Any]:
    code, scope, name = function.__code__, function.__globals__, function.__name__
    return FunctionType(code, scope, name, function.__defaults__, function.__closure__)


# The forwarders run with SciPy's globals and defaults, so they import what they need.


def _forward_linprog(
    c: Any,
    A_ub: Any,
    b_ub: Any,
    A_eq: Any,
    b_eq: Any,
    bounds: Any,
    method: Any,
    callback: Any,
    options: Any,
    x0: Any,
    integrality: Any,
) -> Any:
    from dropin_lp.adapters.scipy.solver import linprog

    return linprog(c, A_ub, b_ub, A_eq, b_eq, bounds, method, callback, options, x0, integrality)


def _forward_milp(c: Any, *, integrality: Any, bounds: Any, constraints: Any, options: Any) -> Any:
    from dropin_lp.adapters.scipy.solver import milp

    return milp(c, integrality=integrality, bounds=bounds, constraints=constraints, options=options)
