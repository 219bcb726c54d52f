"""Turn the further keywords of CVXPY's ``solve`` into arguments of ``Model.solve``."""

from __future__ import annotations

import warnings
from typing import Any

from dropin_lp.adapters.option_names import add_option

_CVXPY_KEYWORDS = ("use_quad_obj",)  # CVXPY reads these itself, and passes them on all the same


def solve_arguments(solver_opts: dict[str, Any], verbose: bool = False) -> dict[str, Any]:
    given = {name: value for name, value in solver_opts.items() if name not in _CVXPY_KEYWORDS}
    given.update(given.pop("highs_options", {}))
    verbose = bool(given.pop("solver_verbose", verbose))
    if given.pop("lazy", None) is not None:
        raise ValueError(
            "lazy constraints do not work through CVXPY, which gives the solver other variables "
            "than yours; use them with Model.solve, milp or PuLP"
        )
    arguments = {"callback": given.pop("callback", None)}
    try:
        for name, value in given.items():
            add_option(arguments, name, value)
    except TypeError as error:  # a bad option is a ValueError with CVXPY's other solvers
        raise ValueError(str(error)) from None
    return {"verbose": verbose, **arguments}


def are_ours(solver_opts: dict[str, Any]) -> bool:
    """Whether a solve would accept these options."""
    try:
        with warnings.catch_warnings(action="ignore"):  # the solve will warn
            solve_arguments(solver_opts)
    except ValueError:
        return False
    return True
