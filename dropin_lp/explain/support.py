"""What the explanations share: columns and rows as one list of variables, and their errors."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from dropin_lp.core.solution import Solution, Status, Vector

if TYPE_CHECKING:
    from dropin_lp.model.model import Model


def stacked_bounds(model: Model) -> tuple[Vector, Vector]:
    """Return the lower and the upper bounds of the columns and then the rows."""
    return (
        np.concatenate((model.col_lower, model.row_lower)),
        np.concatenate((model.col_upper, model.row_upper)),
    )


def require_status(solution: Solution, wanted: Status, what: str) -> None:
    """Raise ``ValueError`` if the model is at fault, and another error if the solve was."""
    status = solution.status
    if status == wanted:
        return
    if status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED):
        found = "feasible" if wanted == Status.INFEASIBLE else status
        raise ValueError(f"there is no {what}: the model is {found}")
    error = TimeoutError if status == Status.TIME_LIMIT else RuntimeError
    raise error(f"found no {what}: the solve ended with status {status}")
