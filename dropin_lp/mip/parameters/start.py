"""From which work of the solve each technique is used. Infinity switches it off.

A unit of work takes about a nanosecond. A costly technique waits until the solve can repay it.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from math import inf


@dataclass(slots=True)
class StartTimes:
    # Presolve, which counts 3e5 for the least problem and 120 for each entry:
    probing: float = 3.2e5
    presolve_rules: float = 3.4e5  # clique merging, domination and cancellation
    enumeration: float = 1e6

    # Separators:
    implied_bounds: float = 0.0
    cliques: float = 0.0
    rounding_and_covers: float = 0.0
    gomory: float = 0.0
    cutsets: float = 2e6
    sequencing: float = 2e6
    dual_sums: float = 2e6
    zero_half: float = 2e6
    tree_cuts: float = 1.5e9

    # Heuristics:
    rounding: float = 0.0
    fix_and_propagate: float = 4e5
    all_at_bounds: float = 4e5
    vector_length_dive: float = 2e6
    coefficient_dive: float = 2e6
    upward_dive: float = 3e7
    feasibility_jump: float = 1e7
    core_search: float = 1e7
    rens: float = 1e7
    rins: float = 1e7
    adaptive_search: float = 3e8
    clause_learning: float = 5e6

    # The tree:
    dual_proofs: float = 0.0
    conflict_analysis: float = 5e6
    cutoff_propagation: float = 5e6
    cut_propagation: float = 5e6
    threads: float = 2e7
    independent_parts: float = 3e7
    symmetry: float = 1e7
    deep_root: float = 3e8  # more probing, and thorough rounds of cuts
    long_restart: float = 8e8  # one restart of a tree that has not got far

    def of(self, name: str) -> float:
        """Return that of the plug-in with this name."""
        return float(getattr(self, field_of(name)))


@cache
def field_of(name: str) -> str:
    return name.lower().replace(" ", "_").replace("-", "_")


def switched_off(*names: str) -> dict[str, float]:
    """Return the changes of parameters that switch off these techniques or plug-ins."""
    return {f"start.{field_of(name)}": inf for name in names}
