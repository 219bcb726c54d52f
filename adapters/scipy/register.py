"""Route ``scipy.optimize.linprog`` and ``milp`` to dropin_lp.

Rebinding the names would miss every module that has already imported them. So the function
objects stay, and their code is exchanged for that of a forwarder with the same parameters.
"""

from __future__ import annotations

import inspect
from contextlib import ExitStack
from typing import Any

from dropin_lp.adapters.patches import replace
from dropin_lp.adapters.scipy.originals import keep, scipy_function


def register(undo: ExitStack, default: bool) -> None:
    linprog = inspect.unwrap(scipy_function("linprog"))
    keep(undo, "linprog", linprog)
    replace(undo, linprog, "__code__", _forward_linprog.__code__)
    if default:
        defaults = tuple("dropin" if value == "highs" else value for value in linprog.__defaults__)
        replace(undo, linprog, "__defaults__", defaults)
        replace(undo, inspect.unwrap(scipy_function("milp")), "__code__", _forward_milp.__code__)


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
