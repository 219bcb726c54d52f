"""A set of bounds that cannot all hold, as ``Model.iis`` returns it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from dropin_lp.core.solution import Vector
from dropin_lp.core.tables import (
    MAX_LINES,
    Page,
    Table,
    checked_max_lines,
    not_shown,
    optional,
    shown_name,
)
from dropin_lp.core.wording import counted, rows_and_columns


class ConflictMember(NamedTuple):
    """One bound of one row or column, in a `Conflict`.

    Attributes
    ----------
    kind : {"row", "column"}
        Whose bound it is.
    number : int
        The number of that row or column, from 0.
    name : str or None
        Its name, if the model has names.
    side : {"lower", "upper"}
        Which of its bounds.
    bound : float
        The value of the bound.
    """

    kind: Literal["row", "column"]
    number: int
    name: str | None
    side: Literal["lower", "upper"]
    bound: float

    def __str__(self) -> str:
        return " ".join(_cells(self, in_full=True))


@dataclass(frozen=True, eq=False, repr=False)
class Conflict:
    """Bounds of rows and columns that cannot all hold: the result of `Model.iis`.

    It prints as a list of them, and as a table in a notebook.

    Attributes
    ----------
    members : tuple of ConflictMember
        The bounds, which are infeasible together.
    irreducible : bool
        Whether dropping any one of them removes the conflict. It is false if a limit or numerical
        trouble left a member undecided.
    discrete : bool
        Whether both claims are only about points that meet the model's integrality,
        semi-continuity and SOS conditions. A row with an indicator then counts where that is on.
    farkas : ndarray or None
        Row multipliers that prove the conflict from the members alone. There are none for a
        discrete conflict, or for crossed bounds.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([1, 1], [[1, 1]], row_lower=5, col_upper=2,
    ...               row_names=["demand"], col_names=["x", "y"])
    >>> print(model.iis())
    A conflict of 3 bounds (irreducible):
      row demand >= 5
      column x <= 2
      column y <= 2
    """

    members: tuple[ConflictMember, ...]
    irreducible: bool
    discrete: bool
    farkas: Vector | None

    @property
    def rows(self) -> list[int]:
        """The numbers of the rows that have a bound in the conflict."""
        return sorted({member.number for member in self.members if member.kind == "row"})

    @property
    def cols(self) -> list[int]:
        """The numbers of the columns that have a bound in the conflict."""
        return sorted({member.number for member in self.members if member.kind == "column"})

    def to_pandas(self) -> Any:
        """Return the members, indexed by name; or by number, if the model has no names.

        Returns
        -------
        pandas.DataFrame
            With the columns ``kind``, ``number``, ``side`` and ``bound``.

        Raises
        ------
        ImportError
            If pandas is not installed.
        """
        pandas = optional("pandas", "to_pandas()")
        frame = pandas.DataFrame(list(self.members), columns=list(ConflictMember._fields))
        frame["name"] = [each.number if each.name is None else each.name for each in self.members]
        return frame.set_index("name")

    def to_text(self, max_lines: int | None = None) -> str:
        """Return the members as text, one on each line.

        Parameters
        ----------
        max_lines : int or None, default None
            The most members to list. ``None`` shows all, with names in full.

        Returns
        -------
        str
            What ``print`` shows, which stops at 20 members.
        """
        table = self._table(checked_max_lines(max_lines))
        lines = [*map(" ".join, table.lines), *filter(None, [table.footnote])]
        return "\n  ".join([f"A conflict of {self._size()}:", *lines])

    def __repr__(self) -> str:
        return (
            f"<Conflict of {self._size()}: in {rows_and_columns(len(self.rows), len(self.cols))}>"
        )

    def __str__(self) -> str:
        return self.to_text(MAX_LINES)

    def _repr_html_(self) -> str:
        return Page(f"A conflict of {self._size()}", (), [self._table(MAX_LINES)]).html()

    def _size(self) -> str:
        quality = "irreducible" if self.irreducible else "not shown to be irreducible"
        given = ", given the discrete conditions" if self.discrete else ""
        return f"{counted(len(self.members), 'bound')}{given} ({quality})"

    def _table(self, max_lines: int | None) -> Table:
        lines = [_cells(member, max_lines is None) for member in self.members[:max_lines]]
        n_more = len(self.members) - len(lines)
        note = not_shown([counted(n_more, "more bound")] if n_more else [])
        return Table(("kind", "name", "side", "bound"), lines, (0, 1), note)


def _cells(member: ConflictMember, in_full: bool) -> tuple[str, ...]:
    label = str(member.number) if member.name is None else shown_name(member.name, in_full)
    sign = ">=" if member.side == "lower" else "<="
    return member.kind, label, sign, f"{member.bound + 0.0:.15g}"  # no -0
