"""The debug mode of the tree search: stop at the first step that loses a known optimum."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.tolerances import DEBUG_TOLERANCE
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs
    from dropin_lp.mip.points.cutoff import Cutoff
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.tree.paths import ROOT, Paths


class DebugSolution:
    """A node that held the point must still hold it, with a bound that the point does not beat.

    Once a bound as low as the point's objective is accounted for, the point may be dropped.
    """

    x: Doubles
    objective: float
    starts_inside: bool
    is_inside: bool
    array: Any

    def __init__(
        self, x: NDArray[np.float64], domain: Domain, cutoff: Cutoff, reasons: list[str]
    ) -> None:
        """``reasons`` has the name of each reason on the trail."""
        self.reasons = reasons
        self.array, self.domain, self.cutoff = x, domain, cutoff
        self.x = doubles_of(x, self.domain.problem.n_cols)
        self.objective = self.domain.problem.objective(self.x)
        self.starts_inside = self._is_in_domain()

    def enter(self, paths: Paths, path: int) -> None:
        """The node holds the point if the problem's bounds and the decisions on its path do."""
        self.is_inside = self.starts_inside
        while path != ROOT:
            value = self.x[paths.col[path]]
            if paths.is_decision[path] and not _is_within(
                value, paths.lower[path], paths.upper[path]
            ):
                self.is_inside = False
            path = paths.parent[path]

    def check(self, bound: float, node: int, step: Any) -> int:
        if (
            self.is_inside
            and self._is_needed()
            and (bound > self._most() or not self._is_in_domain())
        ):
            with cython.gil:
                name = cython.cast(bytes, step).decode()
                raise AssertionError(f"{name} lost the known optimum at node {node}{self._blame()}")
        return 0

    def check_cut(self, rows: SparseMatrix, number: int, rhs: float) -> int:
        activity = 0.0
        for k in range(rows.start[number], rows.start[number + 1]):
            activity += rows.value[k] * self.x[rows.index[k]]
        if self._is_needed() and activity > rhs + DEBUG_TOLERANCE * (1.0 + fabs(rhs)):
            with cython.gil:
                raise AssertionError("a cut lost the known optimum")
        return 0

    def _most(self) -> float:
        return self.objective + DEBUG_TOLERANCE * (1.0 + fabs(self.objective))

    def _is_needed(self) -> bool:
        return min(self.cutoff.closed_bound, self.cutoff.incumbent.objective) > self._most()

    def _blame(self) -> str:
        """Name the first change on the trail that excludes the point."""
        for k in range(self.domain.n_trail):
            change = self.domain.trail[k]
            col = change.slot >> 1
            if not _is_within(
                -self.x[col] if change.slot & 1 else self.x[col], change.raised, INFINITY
            ):
                return (
                    f": column {col} was narrowed by {self.reasons[change.reason]} ({change.cause})"
                )
        return ""

    def _is_in_domain(self) -> bool:
        for j in range(self.domain.problem.n_cols):
            if not _is_within(self.x[j], self.domain.lower[j], self.domain.upper[j]):
                return False
        return not self.domain.is_empty


def _is_within(value: float, lower: float, upper: float) -> bool:
    return lower - DEBUG_TOLERANCE <= value <= upper + DEBUG_TOLERANCE
