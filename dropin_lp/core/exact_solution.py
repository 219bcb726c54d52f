"""What ``exact=True`` adds to a solution."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Literal

from dropin_lp.core.rationals import Rationals, readable

Proven = Literal["optimal", "feasible", "infeasible", "unbounded"]
Fractions = tuple[Fraction, ...]

VECTORS = ("x", "row_activity", "row_duals", "reduced_costs", "farkas", "ray")
STATEMENTS: dict[Proven, str] = {
    "optimal": "proven optimal",
    "feasible": "the point is proven feasible; the bound, and so its optimality, is not proven",
    "infeasible": "proven infeasible",
    "unbounded": "proven unbounded",
}


class ExactSolution:
    """An answer that has been checked in rational arithmetic: the ``exact`` of a `Solution`.

    Each number of the model means the shortest decimal that rounds to it, so 0.1 is 1/10. A vector
    is a tuple of fractions, or ``None`` if the status has none. It is brought to lowest terms when
    it is first read, which can take longer than the solve did.

    Parameters
    ----------
    status : str
        See below.
    objective : Fraction, optional
        See below.
    **vectors
        Those that the status has, by name.

    Attributes
    ----------
    status : {"optimal", "feasible", "infeasible", "unbounded"}
        What is proven. A MILP's point is proven ``"feasible"``; its optimality is not proven.
    objective : Fraction or None
        The objective at ``x``.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> exact = Model([1], [[0.3]], row_upper=0.1, maximize=True).solve(exact=True).exact
    >>> exact
    <ExactSolution: objective 1/3, proven optimal>
    >>> exact.x
    (Fraction(1, 3),)
    """

    def __init__(
        self, status: Proven, objective: Fraction | None = None, **vectors: Rationals | Fractions
    ) -> None:
        self.status, self.objective, self._vectors = status, objective, vectors

    @cached_property
    def x(self) -> Fractions | None:
        """A value for each column, unless the model is infeasible."""
        return self._fractions("x")

    @cached_property
    def row_activity(self) -> Fractions | None:
        """``A @ x``, unless the model is infeasible."""
        return self._fractions("row_activity")

    @cached_property
    def row_duals(self) -> Fractions | None:
        """The shadow price of each row, if the status is optimal."""
        return self._fractions("row_duals")

    @cached_property
    def reduced_costs(self) -> Fractions | None:
        """The reduced cost of each column, if the status is optimal."""
        return self._fractions("reduced_costs")

    @cached_property
    def farkas(self) -> Fractions | None:
        """The row multipliers that prove infeasibility; all zeros if two bounds simply cross."""
        return self._fractions("farkas")

    @cached_property
    def ray(self) -> Fractions | None:
        """The direction in which the objective of an unbounded model improves for ever."""
        return self._fractions("ray")

    def __str__(self) -> str:
        value = "" if self.objective is None else f"objective {readable(self.objective)}, "
        return value + STATEMENTS[self.status]

    def __repr__(self) -> str:
        return f"<ExactSolution: {self}>"

    def _fractions(self, name: str) -> Fractions | None:
        vector = self._vectors.get(name)
        return vector.fractions() if isinstance(vector, Rationals) else vector
