"""What a solve returns, and what it shows a callback on the way."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.history import History

if TYPE_CHECKING:
    from dropin_lp.core.exact_solution import ExactSolution

Vector = NDArray[np.float64]


class AccuracyWarning(UserWarning):
    """A solve is not sure of its answer; ``Solution.doubt`` says why."""


class Status(StrEnum):
    """How a solve ended. The first three are claimed only with evidence that has been checked."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time_limit"
    ITERATION_LIMIT = "iteration_limit"
    NODE_LIMIT = "node_limit"
    INTERRUPTED = "interrupted"
    NUMERICAL_ERROR = "numerical_error"


class BasisStatus(IntEnum):
    """Where a column's value or a row's activity stands."""

    AT_LOWER = 0
    BASIC = 1
    AT_UPPER = 2
    BETWEEN = 3  # nonbasic but at neither bound, as a free variable at zero is


@dataclass(frozen=True, eq=False)
class Basis:
    """A ``BasisStatus`` for each column and each row."""

    col_status: NDArray[np.int8]
    row_status: NDArray[np.int8]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Basis)
            and np.array_equal(self.col_status, other.col_status)
            and np.array_equal(self.row_status, other.row_status)
        )


@dataclass(eq=False)
class Solution:
    """The result of ``Model.solve``; docs/reference/api.md says which fields each status fills.

    ``x`` is feasible whenever it is set. Duals and reduced costs are the derivative of the
    objective, in the model's own sense, by the bound.
    """

    status: Status
    objective: float | None = None
    x: Vector | None = None
    row_activity: Vector | None = field(default=None, repr=False)
    row_duals: Vector | None = field(default=None, repr=False)
    reduced_costs: Vector | None = field(default=None, repr=False)
    basis: Basis | None = field(default=None, repr=False)
    farkas: Vector | None = field(default=None, repr=False)
    ray: Vector | None = field(default=None, repr=False)
    primal_residual: float | None = field(default=None, repr=False)
    dual_residual: float | None = field(default=None, repr=False)
    iterations: int = 0
    ipm_iterations: int = field(default=0, repr=False)  # part of ``iterations``
    crossover_iterations: int = field(default=0, repr=False)  # not part of them
    seconds: float = field(default=0.0, repr=False)
    # Set for a model with integer or semi-continuous variables or SOS, and None for an LP.
    nodes: int | None = field(default=None, repr=False)
    bound: float | None = field(default=None, repr=False)
    gap: float | None = field(default=None, repr=False)
    exact: ExactSolution | None = field(default=None, repr=False)  # with ``exact=True``
    doubt: str | None = field(default=None, repr=False)  # why the answer may be far from exact
    history: History | None = field(default=None, repr=False)
    row_names: tuple[str, ...] | None = field(default=None, repr=False)
    col_names: tuple[str, ...] | None = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class Progress:
    """What a callback sees: each pivot of an LP, or each new best point of a MILP.

    ``phase`` is 1 while the method is looking for its own kind of feasibility, then 2. An LP's
    ``x`` need not be feasible before the end. The callback returns true to stop the solve.
    """

    x: Vector
    objective: float
    iterations: int
    phase: int = 2
    nodes: int | None = None
    bound: float | None = None


def relative_gap(objective: float, bound: float) -> float:
    if objective == bound:
        return 0.0
    return abs(objective - bound) / abs(objective) if objective else math.inf
