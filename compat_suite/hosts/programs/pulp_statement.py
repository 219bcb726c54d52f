"""What a PuLP program means, in fractions. It is kept beside the program, not read back from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

Number = int | Fraction
Terms = dict[int, Number]
LE, EQ, GE = -1, 0, 1  # as in PuLP


@dataclass
class Column:
    lower: Number | None
    upper: Number | None
    is_integer: bool

    def some_value(self) -> Number:
        return next((bound for bound in (self.lower, self.upper) if bound is not None), 0)


@dataclass
class Row:
    terms: Terms
    sense: int
    rhs: Number

    def slack(self, x: Sequence[Number]) -> Number:
        return self.rhs - dot(self.terms, x)

    def violation(self, x: Sequence[Number]) -> Number:
        return size(self.slack(x)) if self.sense == EQ else max(0, self.sense * self.slack(x))


@dataclass
class Sos:
    """``members`` are in the order of their weights."""

    kind: int
    members: list[int]

    def holds(self, x: Sequence[Number], tolerance: float = 0) -> bool:
        used = [place for place, j in enumerate(self.members) if size(x[j]) > tolerance]
        return not used or used[-1] - used[0] < self.kind


@dataclass
class Statement:
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    sets: list[Sos] = field(default_factory=list)
    costs: Terms = field(default_factory=dict)
    constant: Number = 0
    maximize: bool = False

    @property
    def sign(self) -> int:
        """The factor that makes the objective one to minimise."""
        return -1 if self.maximize else 1

    def objective(self, x: Sequence[Number]) -> Number:
        return dot(self.costs, x) + self.constant

    def used(self) -> set[int]:
        """The columns that matter. PuLP 2 and 3 do not pass the others to a solver."""
        in_terms = (self.costs, *(row.terms for row in self.rows))
        in_sets = {j for group in self.sets for j in group.members}
        return {j for terms in in_terms for j, value in terms.items() if value} | in_sets

    def is_integral(self, terms: Terms) -> bool:
        """Whether these terms add up to an integer at every feasible point."""
        return all(self.columns[j].is_integer and a.denominator == 1 for j, a in terms.items())


def size(number: Number) -> Number:
    """``abs``, whose result mypy cannot tell for a union."""
    return -number if number < 0 else number


def dot(terms: Terms, x: Sequence[Number]) -> Number:
    return sum(value * x[j] for j, value in terms.items())


def magnitude(terms: Terms, x: Sequence[Number]) -> Number:
    return sum(size(value * x[j]) for j, value in terms.items())
