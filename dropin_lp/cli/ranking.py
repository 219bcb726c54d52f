"""What ``solve --best`` prints: a line for each solution, and whether the list is complete."""

from __future__ import annotations

import numpy as np

from dropin_lp.cli.task import Best
from dropin_lp.core.solution import Solution, Status
from dropin_lp.core.tables import aligned
from dropin_lp.model.model import Model


def is_ranked(solution: Solution) -> bool:
    """The point of an unbounded problem is not one of its best."""
    return solution.x is not None and solution.status != Status.UNBOUNDED


def ranking(model: Model, solutions: list[Solution], best: Best) -> str:
    integers = np.array([solution.x for solution in solutions])[:, model.integrality % 2 == 1]
    changes = (integers != integers[0]).sum(axis=1).tolist()
    lines = (
        (str(k + 1), f"{solution.objective:.12g}", str(changes[k] or ""))
        for k, solution in enumerate(solutions)
    )
    rows = aligned(("RANK", "OBJECTIVE", "INTEGERS CHANGED"), lines, left=())
    return "\n".join(f"  {line}" for line in (*rows, _verdict(solutions, best)))


def _verdict(solutions: list[Solution], best: Best) -> str:
    status = solutions[0].status
    if status != Status.OPTIMAL:
        return f"The search was cut short ({status}): better solutions may be missing."
    if len(solutions) == best.k:
        return "No solution with other integer values is better than the last."
    near = "" if best.within is None else f" within {100 * best.within:g}% of the optimum"
    return f"There is no solution with other integer values{near}."
