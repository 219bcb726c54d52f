"""The base class of constraints that the LP relaxation drops.

The interface follows Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import NEGLIGIBLE
    from dropin_lp.linalg.native import Doubles, fabs
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.propagator import Propagator


class ConstraintHandler(Propagator):
    """All constraints of one kind, on the columns of one problem."""

    is_last: bool  # it is enforced after integrality, and not before

    @staticmethod
    def extract(problem: Problem, sets: Sequence[Any]) -> ConstraintHandler | None:
        """Return the handler of a model's constraints, if any, and leave their relaxation."""
        raise NotImplementedError

    def lock(self, problem: Problem) -> None:
        """Flag each column LOCKED_DOWN or LOCKED_UP if a move that way can violate a constraint."""
        raise NotImplementedError

    def linearised(self, extension: Any) -> ConstraintHandler | None:
        """Write as rows of an ``Extension`` what is better so; return the handler of the rest."""
        return self

    def presolved(self, problem: Problem, new_col: dict[int, int]) -> ConstraintHandler:
        """Return the handler for ``problem``, in which presolve has kept the locked columns."""
        raise NotImplementedError

    def follow(self, domain: Domain, first: int) -> int:
        """As ``propagate``, but only from the trail's changes since ``first``; if ``is_last``."""
        return 0

    def check(self, x: Doubles, tolerance: float) -> bool:
        """Return whether ``x`` meets the constraints."""
        return True

    def enforce(self, x: Doubles, tolerance: float, domain: Domain, branch: Branch) -> bool:
        """Write a branch that cuts off ``x`` if it violates a constraint; return whether so.

        If ``x`` is NULL, branch on any constraint that some point of the domain violates.
        """
        return False

    def block(self, ray: Doubles, domain: Domain, branch: Branch) -> bool:
        """Write a branch that ends the ray in one child, if one is evident; return whether so."""
        return False

    def lean(self, x: Doubles, tolerance: float, outwards: bool) -> bool:
        """Move each value that is in a gap to its edge, away from zero or not; say if any was."""
        return False

    def round(self, x: Doubles, lower: Doubles, upper: Doubles, leaf: Domain | None) -> None:
        """Narrow the bounds so that all points within them meet the constraints, near ``x``.

        They may cross. A ``leaf`` is a domain that has left nothing to enforce: keep its choices.
        """


def readmit(problem: Problem, col: int, value: float) -> None:
    """Widen a continuous column's bounds to a value that presolve's rounding has cut off."""
    miss = max(problem.col_lower[col] - value, value - problem.col_upper[col])
    if 0.0 < miss <= NEGLIGIBLE * (1.0 + fabs(value)) and not problem.kind[col] & INTEGER:
        problem.col_lower[col] = min(problem.col_lower[col], value)
        problem.col_upper[col] = max(problem.col_upper[col], value)
