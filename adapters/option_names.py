"""HiGHS's names for our options. All three hosts pass them on, so existing programs use them."""

from __future__ import annotations

from numbers import Real
from typing import Any

from dropin_lp.options import check_option

HIGHS_NAMES = {
    "primal_feasibility_tolerance": "primal_tolerance",
    "dual_feasibility_tolerance": "dual_tolerance",
    "mip_feasibility_tolerance": "integer_tolerance",
    "mip_max_nodes": "node_limit",
    "simplex_iteration_limit": "iteration_limit",
    "random_seed": "seed",
    "output_flag": "verbose",
    "log_to_console": "verbose",
}
_PRESOLVE_WORDS = {"on": True, "choose": True, "off": False}
_LOOSEST_TOLERANCE = 1e-2


def native_option(name: str, value: Any) -> tuple[str, Any]:
    """Return our name and checked value for an option. Raises as ``check_option`` does."""
    if name in HIGHS_NAMES:
        name = HIGHS_NAMES[name]
        if name.endswith("_tolerance") and isinstance(value, Real):
            value = min(float(value), _LOOSEST_TOLERANCE)  # HiGHS has no ceiling; tighter is safe
    elif name == "presolve" and isinstance(value, str):
        value = _PRESOLVE_WORDS.get(value, value)
    elif name == "threads" and value == 0:  # "choose for me"
        value = None
    return name, check_option(name, value)
