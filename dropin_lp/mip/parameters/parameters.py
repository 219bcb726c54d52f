"""The one object that holds all groups of parameters. It is internal: users set ``Options``.

A parameter is named ``group.field``. A search's role is a set of changes, and so is an experiment.
Tolerances are in ``core/tolerances``, and the prices of the work clock beside what they count.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from dropin_lp.mip.parameters.cuts import CutParameters
from dropin_lp.mip.parameters.heuristics import HeuristicParameters
from dropin_lp.mip.parameters.learning import LearningParameters
from dropin_lp.mip.parameters.presolve import PresolveParameters
from dropin_lp.mip.parameters.roles import ROLES
from dropin_lp.mip.parameters.search import SearchParameters
from dropin_lp.mip.parameters.start import StartTimes
from dropin_lp.mip.parameters.symmetry import SymmetryParameters
from dropin_lp.mip.parameters.threads import ThreadParameters


class Parameters:
    """Solves share it, so nothing changes it once it is made."""

    def __init__(self, changes: Mapping[str, float]) -> None:
        self.start, self.presolve, self.cuts = StartTimes(), PresolveParameters(), CutParameters()
        self.search, self.heuristics = SearchParameters(), HeuristicParameters()
        self.learning, self.threads = LearningParameters(), ThreadParameters()
        self.symmetry = SymmetryParameters()
        for name, value in changes.items():
            group, _, field = name.partition(".")
            try:
                setattr(getattr(self, group), field, value)
            except AttributeError:
                raise ValueError(f"no parameter is called {name!r}") from None
        self.changes = dict(changes)
        self._by_role: dict[str, Parameters] = {}

    def for_role(self, role: str) -> Parameters:
        if role not in self._by_role:
            self._by_role[role] = Parameters({**self.changes, **ROLES[role]})
        return self._by_role[role]


_DEFAULTS = Parameters({})
_CURRENT = ContextVar("parameters", default=_DEFAULTS)


def current() -> Parameters:
    return _CURRENT.get()


@contextmanager
def changed(changes: Mapping[str, float]) -> Iterator[None]:
    """For experiments and tests: the solves that this thread starts within have these changes."""
    token = _CURRENT.set(Parameters({**current().changes, **changes}))
    try:
        yield
    finally:
        _CURRENT.reset(token)
