"""How a host's ``SolverModel`` prints."""

from __future__ import annotations

from dropin_lp.core.solution import Solution
from dropin_lp.core.wording import counted
from dropin_lp.model.model import Model


def summary(model: Model, solution: Solution | None, row: str, column: str) -> str:
    """Return the size and the outcome, with the host's words for a ``row`` and a ``column``."""
    name = f" {model.name!r}" if model.name else ""
    size = f"{counted(model.n_rows, row)}, {counted(model.n_cols, column)}"
    if n_integers := int((model.integrality % 2).sum()):  # 1 is integer, 3 semi-integer
        size += f" ({n_integers} integer)"
    return f"<SolverModel{name}: {size}; {_outcome(solution)}>"


def _outcome(solution: Solution | None) -> str:
    if solution is None:
        return "not solved"
    parts = [solution.status.replace("_", " ")]
    if solution.objective is not None and solution.status != "unbounded":
        parts.append(f"objective {solution.objective:.12g}")
        if solution.gap and solution.status != "optimal":
            parts.append(f"gap {solution.gap:.2%}")
    return ", ".join(parts)
