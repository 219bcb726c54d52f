"""The debug mode of the tree search: stop at the first step that loses a known optimum."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs
    from dropin_lp.mip.cutoff import Cutoff
    from dropin_lp.mip.domain import Domain

TOLERANCE = cython.declare(cython.double, 1e-6)


class Witness:
    """A node that held the point must still hold it, with a bound that the point does not beat.

    Once a bound as low as the point's objective is accounted for, the point may be dropped.
    """

    x: Doubles
    objective: float
    is_inside: bool
    array: Any

    def __init__(self, x: NDArray[np.float64], domain: Domain, cutoff: Cutoff) -> None:
        self.array, self.domain, self.cutoff = x, domain, cutoff
        self.x = doubles_of(x, self.domain.problem.n_cols)
        self.objective = self.domain.problem.objective(self.x)

    def enter(self) -> None:
        self.is_inside = self._is_in_domain()

    def check(self, bound: float, node: int, step: Any) -> int:
        most = self.objective + TOLERANCE * (1.0 + fabs(self.objective))
        if (
            not self.is_inside
            or min(self.cutoff.closed_bound, self.cutoff.incumbent.objective) <= most
        ):
            return 0
        if bound > most or not self._is_in_domain():
            with cython.gil:
                raise AssertionError(
                    f"{cython.cast(bytes, step).decode()} lost the known optimum at node {node}"
                )
        return 0

    def check_cut(self, rows: SparseMatrix, number: int, side: float) -> int:
        activity = 0.0
        for k in range(rows.start[number], rows.start[number + 1]):
            activity += rows.value[k] * self.x[rows.index[k]]
        is_violated = activity > side + TOLERANCE * (1.0 + fabs(side))
        return self.check(INFINITY if is_violated else -INFINITY, 1, b"a cut")

    def _is_in_domain(self) -> bool:
        for j in range(self.domain.problem.n_cols):
            if (
                not self.domain.lower[j] - TOLERANCE
                <= self.x[j]
                <= self.domain.upper[j] + TOLERANCE
            ):
                return False
        return not self.domain.is_empty
