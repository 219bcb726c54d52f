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
    """An answer that has been checked in rational arithmetic; docs/guide/exact.md lists the fields.

    ``status`` says what is proven. A vector is brought to lowest terms when it is first read.
    """

    def __init__(
        self, status: Proven, objective: Fraction | None = None, **vectors: Rationals | Fractions
    ) -> None:
        self.status, self.objective, self._vectors = status, objective, vectors

    @cached_property
    def x(self) -> Fractions | None:
        return self._fractions("x")

    @cached_property
    def row_activity(self) -> Fractions | None:
        return self._fractions("row_activity")

    @cached_property
    def row_duals(self) -> Fractions | None:
        return self._fractions("row_duals")

    @cached_property
    def reduced_costs(self) -> Fractions | None:
        return self._fractions("reduced_costs")

    @cached_property
    def farkas(self) -> Fractions | None:
        return self._fractions("farkas")

    @cached_property
    def ray(self) -> Fractions | None:
        return self._fractions("ray")

    def __str__(self) -> str:
        value = "" if self.objective is None else f"objective {readable(self.objective)}, "
        return value + STATEMENTS[self.status]

    def __repr__(self) -> str:
        return f"<ExactSolution: {self}>"

    def _fractions(self, name: str) -> Fractions | None:
        vector = self._vectors.get(name)
        return vector.fractions() if isinstance(vector, Rationals) else vector
