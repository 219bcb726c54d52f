"""The user's ``Options`` as C values, for code that runs without the GIL."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

NO_LIMIT = 2**62
_PRICING = ("steepest", "devex", "dantzig", "approximate")
_DUAL_PHASE1 = ("subproblem", "gdpo", "gdpo-first")


class Settings:
    def __init__(self, options: Any) -> None:
        self.options = options
        self.primal_tolerance: float = options.primal_tolerance
        self.dual_tolerance: float = options.dual_tolerance
        self.integer_tolerance: float = options.integer_tolerance
        self.mip_rel_gap: float = options.mip_rel_gap
        self.mip_abs_gap: float = options.mip_abs_gap
        self.iteration_limit: int = _limit(options.iteration_limit)
        self.node_limit: int = _limit(options.node_limit)
        self.dual_pricing: int = _PRICING.index(options.dual_pricing)
        self.dual_phase1: int = _DUAL_PHASE1.index(options.dual_phase1)
        self.presolve: bool = options.presolve
        self.primal_pricing: int = _PRICING.index(options.primal_pricing)
        self.use_penalty: bool = options.primal_phase1 == "penalty"
        self.reduce_residuals: bool = options.reduce_residuals
        self.crash: bool = options.crash
        self.scale_rows: bool = options.scaling and options.scaling_mode != "columns"
        self.scale_cols: bool = options.scaling and options.scaling_mode != "rows"
        self.perturbation: bool = options.perturbation
        self.bound_flipping: bool = options.bound_flipping
        self.hyper_sparse: bool = options.hyper_sparse
        self.partial_pricing: bool = options.partial_pricing


# For a loop of small solves. Whoever takes these must not change them.
settings_of = lru_cache(maxsize=32)(Settings)


def _limit(count: int | None) -> int:
    return NO_LIMIT if count is None else min(count, NO_LIMIT)
