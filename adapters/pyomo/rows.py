"""The terms of a model's objective and constraints, kept from one solve to the next.

Row 0 is the objective. A row is read again only if it is new, volatile, or has another expression.
Parameters and fixed variables need no reading: they are open in the terms.
"""

from __future__ import annotations

import textwrap
from itertools import compress, repeat
from operator import is_, is_not
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.adapters.pyomo.components import refusal
from dropin_lp.adapters.pyomo.evaluation import BAD_VALUE, Unreadable, values_of
from dropin_lp.adapters.pyomo.terms import MARKERS, NotLinear, Terms
from dropin_lp.core.solution import Vector

Indices = NDArray[np.intp]
_LONGEST_QUOTE = 80
_NONE: Indices = np.zeros(0, np.intp)


class _Table:
    """Distinct objects, numbered by first use. Those that it starts with are never dropped."""

    def __init__(self, *permanent: Any) -> None:
        self._n_permanent = len(permanent)
        self._set(list(permanent))

    def renumbered(self, kept: Indices, more: list[Any]) -> Indices:
        """Return the numbers of the objects ``kept`` and then of ``more``, and drop all others."""
        keys = list(map(id, more))
        for key, item in dict(zip(keys, more, strict=True)).items():
            if key not in self._numbers:
                self._numbers[key] = len(self.items)
                self.items.append(item)
        added = np.fromiter(map(self._numbers.__getitem__, keys), np.intp, len(keys))
        numbers = np.concatenate((kept, added))
        is_used = np.arange(len(self.items)) < self._n_permanent
        is_used[numbers] = True
        if is_used.all():
            return numbers
        self._set(list(compress(self.items, is_used.tolist())))
        return (is_used.cumsum() - 1)[numbers]

    def _set(self, items: list[Any]) -> None:
        self.items = items
        self._numbers = {id(item): number for number, item in enumerate(items)}


class Rows:
    """Term ``k`` is in row ``term_rows[k]``, on ``targets[term_targets[k]]``.

    The targets are the markers, followed by the variables.
    """

    def __init__(self) -> None:
        self.owners: list[Any] = []
        self.products: list[tuple[Any, Any, float]] = []  # as in ``Terms``
        self.term_rows = self.term_targets = _NONE
        self._coefficients: Vector = np.zeros(0)
        self._factor_terms = self._factor_numbers = _NONE
        self._targets, self._factors = _Table(*MARKERS), _Table()
        self._relations: list[Any] = []
        self._named: list[tuple[int, Any, Any]] = []
        self._volatile = _NONE

    @property
    def targets(self) -> list[Any]:
        return self._targets.items

    def update(self, owners: list[Any]) -> bool:
        """Follow the objective and the constraints, and return whether any term has changed."""
        outdated = self._outdated()
        if are_same(owners, self.owners):
            if not outdated.size:
                return False
            new_rows = np.arange(len(owners))
        else:
            new_rows = places_in(owners, self.owners)
        new_rows[outdated] = -1
        is_unread = np.ones(len(owners), bool)
        is_unread[new_rows[new_rows >= 0]] = False
        unread = np.flatnonzero(is_unread)
        self.owners = owners
        self._merge(new_rows, self._read(unread), unread)
        self._relations = _relations(owners)
        return True

    def values(self) -> Vector:
        """Return the terms' coefficients at the present values of the parameters."""
        try:
            factors = values_of(self._factors.items)
        except Unreadable as error:
            term = self._factor_terms[np.argmax(self._factor_numbers == error.place)]
            raise self.unreadable(self.term_rows[term], error.__cause__) from error.__cause__
        values = self._coefficients.copy()
        with np.errstate(all="ignore"):  # what is not finite is refused later, by name
            np.multiply.at(values, self._factor_terms, factors[self._factor_numbers])
        return values

    def unreadable(self, row: int, cause: object) -> ValueError:
        return ValueError(f"dropin cannot read {self._title(row)}: {cause}")

    def _title(self, row: int) -> str:
        return f"{'constraint' if row else 'objective'} '{self.owners[row].name}'"

    def _outdated(self) -> Indices:
        relations = _relations(self.owners)
        rows = [row for row, named, content in self._named if named.expr is not content]
        if not are_same(relations, self._relations):
            rows += compress(range(len(relations)), map(is_not, relations, self._relations))
        return np.concatenate((self._volatile, np.array(rows, np.intp)))

    def _read(self, rows: Indices) -> Terms:
        terms = Terms()
        try:
            for row in rows.tolist():
                if row:
                    terms.read_constraint(self.owners[row])
                else:
                    terms = _objective_terms(self.owners[row])
        except NotLinear as error:
            quote = textwrap.shorten(str(error), _LONGEST_QUOTE, placeholder=" ...")
            kinds = "linear" if row else "linear or quadratic"
            raise refusal(f"{self._title(row)} is not {kinds}: {quote}") from None
        except BAD_VALUE as error:
            raise self.unreadable(row, error) from error
        return terms

    def _merge(self, new_rows: Indices, terms: Terms, rows: Indices) -> None:
        """Move old rows to ``new_rows``, where -1 drops one, and add ``terms`` as ``rows``."""
        moved = new_rows[self.term_rows]
        stays = moved >= 0
        factor_stays = stays[self._factor_terms]
        old_terms = (stays.cumsum() - 1)[self._factor_terms[factor_stays]]
        new_terms = np.array(terms.factor_terms, np.intp) + np.count_nonzero(stays)
        self._factor_terms = np.concatenate((old_terms, new_terms))
        factors = self._factor_numbers[factor_stays]
        self._factor_numbers = self._factors.renumbered(factors, terms.factors)

        lengths = np.diff([0, *terms.ends]).astype(np.intp)
        self.term_rows = np.concatenate((moved[stays], rows.repeat(lengths)))
        self.term_targets = self._targets.renumbered(self.term_targets[stays], terms.variables)
        self._coefficients = np.concatenate((self._coefficients[stays], terms.coefficients))
        self._named = _moved(self._named, new_rows) + _moved(terms.named, rows)
        self._volatile, self.products = rows[terms.volatile], terms.products


def _objective_terms(objective: Any) -> Terms:
    terms = Terms()
    try:
        terms.read_objective(objective)
    except NotLinear:
        terms = Terms()
        terms.read_quadratic_objective(objective)
    return terms


def are_same(some: list[Any], others: list[Any]) -> bool:
    """``==`` would make Pyomo build an equation."""
    return len(some) == len(others) and all(map(is_, some, others))


def places_in(items: list[Any], sought: list[Any]) -> Indices:
    """Return where each object of ``sought`` is among ``items``, or -1."""
    if are_same(items[: len(sought)], sought):
        return np.arange(len(sought))
    places = dict(zip(map(id, items), range(len(items)), strict=True))
    return np.fromiter(map(places.get, map(id, sought), repeat(-1)), np.intp, len(sought))


def _relations(owners: list[Any]) -> list[Any]:
    """A constraint that stores none is volatile, and the objective is a named expression."""
    return list(map(getattr, owners, repeat("_expr"), repeat(None)))


def _moved(named: list[tuple[int, Any, Any]], rows: Indices) -> list[tuple[int, Any, Any]]:
    new_rows = rows.tolist()
    return [(new_rows[row], node, content) for row, node, content in named if new_rows[row] >= 0]
