"""From the user's model to the problem that is searched, with the incumbent that stands for both.

That problem has only rows, bounds and integrality; the rest is with the incumbent's handlers. It
starts with the model's rows and columns, and indicators may add more of each.
"""

from __future__ import annotations

from math import inf

import numpy as np

from dropin_lp.core.model_data import ModelData
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS, Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Vector
from dropin_lp.core.tolerances import SAME_OBJECTIVE
from dropin_lp.core.units import Units
from dropin_lp.mip.common.integrality import round_integer_bounds
from dropin_lp.mip.common.journal import Journal
from dropin_lp.mip.handlers.handler import ConstraintHandler
from dropin_lp.mip.points.gap import Gap
from dropin_lp.mip.points.lazy_separator import Separate, UserSeparator
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.points.ranking import Ranking
from dropin_lp.mip.presolving.indicator_rows import with_indicator_rows
from dropin_lp.mip.search import plugins


class Formulation:
    """``given`` is the model's own problem, and ``problem`` the same in the search's ``units``.

    With a ``k``, so many points are wanted, ``within`` a gap.
    """

    def __init__(
        self,
        model: ModelData,
        given: Problem,
        settings: Settings,
        monitor: Monitor,
        lazy: Separate | None = None,
        k: int | None = None,
        within: float | None = None,
    ) -> None:
        self.model, self.given, self.settings, self.monitor = model, given, settings, monitor
        self.k, self.within, tolerance = k, within, settings.options.primal_tolerance
        round_integer_bounds(given, tolerance)
        self.units = Units(given)
        self.problem, self.gap = self.units.problem, _gap(self.units, settings.options)
        self.journal = Journal(monitor, model.maximize, self.units)
        self.separator = None if lazy is None else UserSeparator(lazy, self.units, tolerance)

    def incumbent(self, cutoff: float = inf, may_stop: bool = False) -> ModelIncumbent:
        """Return a new one without a point. A point above ``cutoff`` may be infeasible for it.

        If it ``may_stop``, a limit on the time raises ``TimeoutError``.
        """
        relaxed, sets = self.problem.clone(), self.model.sos
        handlers: list[ConstraintHandler] = [
            found for kind in plugins.HANDLERS if (found := kind.extract(relaxed, sets))
        ]
        if self.model.indicators:
            relaxed, slacks = with_indicator_rows(
                relaxed, self.model.indicators, cutoff, self.monitor if may_stop else None
            )
            handlers += [slacks] if slacks else []
        for handler in handlers:
            handler.lock(relaxed)
        searched = self.units.for_search(relaxed, self.settings.options.primal_tolerance)
        incumbent = ModelIncumbent(searched, handlers, self.settings, self.monitor, relaxed)
        incumbent.gap = self.gap
        if self.separator or self.k:
            incumbent.screen_by(self.separator, self._ranking())
            incumbent.hold(searched)
        return incumbent

    def has_slacks(self, incumbent: ModelIncumbent) -> bool:
        """Return whether some indicator has been left without a big M."""
        return incumbent.problem.n_cols > self.problem.n_cols

    def tightened(self, old: ModelIncumbent) -> ModelIncumbent:
        """Return a successor with fewer slacks, if the cutoff bounds their rows; else ``old``."""
        margin = SAME_OBJECTIVE * (1.0 + abs(old.threshold))
        try:
            new = self.incumbent(np.ceil(old.threshold + margin), may_stop=True)
        except TimeoutError:
            return old
        if new.problem.n_cols == old.problem.n_cols:
            return old
        if self.separator:
            new.add_lazy_rows(old.lazy_rows.since(0))
        for x in self.points(old):
            new.adopt(self.padded(x, new))
        return new

    def padded(self, x: Vector, incumbent: ModelIncumbent) -> Vector:
        """Return the model's part of a point, with zeros for the incumbent's further columns."""
        padded = np.zeros(incumbent.problem.n_cols)
        padded[: self.problem.n_cols] = x[: self.problem.n_cols]
        return padded

    def points(self, incumbent: ModelIncumbent) -> list[Vector]:
        """Return those that the solve is to return, best first."""
        if incumbent.ranking:
            return incumbent.ranking.points()
        return [] if (x := incumbent.best_point()) is None else [x]

    def _ranking(self) -> Ranking | None:
        if self.k is None:
            return None
        integers = np.flatnonzero(self.model.integrality & 1)
        return Ranking(self.k, self.within, integers, self.gap)


def _gap(units: Units, options: Options) -> Gap:
    """The default absolute gap is in the search's units, so that it suits a tiny objective too."""
    absolute, factor = options.mip_abs_gap, units.cost_factor
    absolute *= 1.0 if absolute == DEFAULTS.mip_abs_gap else factor
    constant = factor * units.constant
    return Gap(units.problem, options.mip_rel_gap, absolute, constant, units.resolution)
