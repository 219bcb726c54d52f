"""SciPy's own ``linprog`` and ``milp``, whether or not we are installed in them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from types import FunctionType
from typing import Any

import scipy.optimize

_AT_IMPORT = {"linprog": scipy.optimize.linprog, "milp": scipy.optimize.milp}
_originals: dict[str, Callable[..., Any]] = {}


def scipy_linprog() -> Callable[..., Any]:
    """Return SciPy's own ``linprog``, whether or not we are installed in it."""
    return original("linprog")


def original(name: str) -> Callable[..., Any]:
    return _originals.get(name) or scipy_function(name)


def keep(undo: ExitStack, name: str, function: Any) -> None:
    """Keep a copy for ``original``, before the function's code is exchanged."""
    _originals[name] = _copy(function)
    undo.callback(_originals.pop, name)


def scipy_function(name: str) -> Any:
    """A user may have assigned our function to SciPy's name; it must not end up calling itself."""
    function = getattr(scipy.optimize, name)
    return _AT_IMPORT[name] if function.__module__.startswith(__package__) else function


def _copy(function: Any) -> Callable[..., Any]:
    code, scope, name = function.__code__, function.__globals__, function.__name__
    twin = FunctionType(code, scope, name, function.__defaults__, function.__closure__)
    twin.__kwdefaults__ = function.__kwdefaults__
    return twin
