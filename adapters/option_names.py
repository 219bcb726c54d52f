"""HiGHS's names for our options. All three hosts pass them on, so existing programs use them."""

from __future__ import annotations

import warnings
from numbers import Real
from typing import Any

from dropin_lp.core.options import check_option

HIGHS_NAMES = {
    "primal_feasibility_tolerance": "primal_tolerance",
    "dual_feasibility_tolerance": "dual_tolerance",
    "mip_feasibility_tolerance": "integer_tolerance",
    "mip_max_nodes": "node_limit",
    "simplex_iteration_limit": "iteration_limit",
    "random_seed": "seed",
    "output_flag": "verbose",
    "log_to_console": "verbose",
    "solver": "algorithm",
}
# These steer how HiGHS or CBC works, and say nothing about the answer that is wanted.
_TUNING = frozenset(
    """parallel run_crossover simplex_strategy simplex_scale_strategy simplex_crash_strategy
    simplex_dual_edge_weight_strategy simplex_primal_edge_weight_strategy mip_detect_symmetry
    mip_heuristic_effort log_dev_level cuts strong""".split()
)
_ALGORITHM_WORDS = {"choose": "auto", "simplex": "dual", "ipx": "ipm", "hipo": "ipm"}
_PRESOLVE_WORDS = {"on": True, "choose": True, "off": False}
_LOOSEST_TOLERANCE = 1e-2


def native_option(name: str, value: Any) -> tuple[str, Any]:
    """Return our name and checked value for an option. Raises as ``check_option`` does."""
    if name == "solver" and isinstance(value, str):
        value = _ALGORITHM_WORDS.get(value, value)
    if name in HIGHS_NAMES:
        name = HIGHS_NAMES[name]
        if name.endswith("_tolerance") and isinstance(value, Real):
            value = min(float(value), _LOOSEST_TOLERANCE)  # HiGHS has no ceiling; tighter is safe
    elif name == "presolve" and isinstance(value, str):
        value = _PRESOLVE_WORDS.get(value, value)
    elif name == "threads" and value == 0:  # "choose for me"
        value = None
    return name, check_option(name, value)


def add_option(options: dict[str, Any], name: str, value: Any) -> None:
    """Enter an option that PuLP or CVXPY has passed on. Raises as ``check_option`` does."""
    if name in _TUNING:
        warnings.warn(f"DROPIN: {name} tunes another solver, and is ignored", stacklevel=2)
        return
    ours, checked = native_option(name, value)
    if ours == "verbose":  # HiGHS is silent if either of its two switches is off
        checked = checked and options.get(ours, True)
    options[ours] = checked
