"""A set of bounds that cannot all hold, as ``Model.iis`` returns it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from dropin_lp.core.solution import Vector


class ConflictMember(NamedTuple):
    """One bound of one row or column. ``name`` is None if the model has no names."""

    kind: Literal["row", "column"]
    number: int
    name: str | None
    side: Literal["lower", "upper"]
    bound: float

    def __str__(self) -> str:
        label = self.number if self.name is None else self.name
        return f"{self.kind} {label} {'>=' if self.side == 'lower' else '<='} {self.bound:.15g}"


@dataclass(frozen=True, eq=False)
class Conflict:
    """The ``members`` are infeasible together. If ``irreducible``, no fewer of them are.

    With ``discrete``, both claims are about points that meet the model's integrality,
    semi-continuity and SOS conditions, and a row with an indicator counts only where that is on.
    ``farkas`` holds row multipliers that prove the conflict from the members alone; there are none
    for a discrete conflict or for crossed bounds.
    """

    members: tuple[ConflictMember, ...]
    irreducible: bool
    discrete: bool
    farkas: Vector | None = field(repr=False)

    @property
    def rows(self) -> list[int]:
        """The numbers of the rows that have a bound in the conflict."""
        return sorted({member.number for member in self.members if member.kind == "row"})

    @property
    def cols(self) -> list[int]:
        """The numbers of the columns that have a bound in the conflict."""
        return sorted({member.number for member in self.members if member.kind == "column"})

    def __str__(self) -> str:
        count = f"{len(self.members)} bound{'' if len(self.members) == 1 else 's'}"
        quality = "irreducible" if self.irreducible else "not shown to be irreducible"
        given = ", given the discrete conditions" if self.discrete else ""
        return "\n  ".join([f"A conflict of {count}{given} ({quality}):", *map(str, self.members)])
