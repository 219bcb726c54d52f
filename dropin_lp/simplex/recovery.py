"""The one policy for numerical trouble, shared by LPs, node LPs and the LPs that complete a point.

The caller checks each answer and names its trouble. The first unused step of ``STEPS`` that serves
this trouble is taken. A restart makes the steps that go on from a basis available again.
"""

from __future__ import annotations

from collections.abc import Mapping
from enum import Flag, auto
from typing import Any, NamedTuple

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.outcomes import NUMERICAL_ERROR, status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Basis, Status
from dropin_lp.core.tolerances import POLISHED
from dropin_lp.simplex.solver import Simplex


class Trouble(Flag):
    NO_PROOF = auto()  # "infeasible", with a proof that does not check
    FAILED = auto()  # any other answer that does not check, or none
    INEXACT = auto()  # an optimum checks, but owes something to the tolerances
    UNCHECKED = NO_PROOF | FAILED
    ANY = UNCHECKED | INEXACT


class Step(NamedTuple):
    name: str
    serves: Trouble
    options: Mapping[str, Any] = {}  # in place of the user's
    widens_rows: bool = False
    is_fine: bool = False  # with the finest tolerances, and the smallest pivots
    is_fresh: bool = False  # it drops the basis
    swaps_method: bool = False


_BY_COLUMNS = {"scaling": True, "scaling_mode": "columns"}
# Scaling can shrink an error to where it passes for rounding, so most steps try another.
STEPS = (
    Step("widen the rows by their rounding", Trouble.NO_PROOF, widens_rows=True),
    Step("polish", Trouble.ANY, {"scaling": True}, is_fine=True),
    Step("polish without scaling", Trouble.ANY, {"scaling": False}, is_fine=True),
    Step("polish with column scaling", Trouble.ANY, _BY_COLUMNS, is_fine=True),
    Step("restart with column scaling", Trouble.UNCHECKED, _BY_COLUMNS, is_fresh=True),
    Step("restart with the other method", Trouble.UNCHECKED, is_fresh=True, swaps_method=True),
)

# The pivots that one step may make:
INEXACT_PIVOTS = 100
UNCHECKED_PIVOTS = 10_000
PIVOTS_PER_VARIABLE = 20  # beside those


def trouble_of(code: int) -> Trouble:
    """Return the trouble of a solve that ended with this code, and whose answer does not check."""
    return Trouble.NO_PROOF if status_of(code) is Status.INFEASIBLE else Trouble.FAILED


class Recovery:
    """The steps taken for one solve of ``problem``, which ``simplex`` has loaded."""

    step: Step  # the last

    def __init__(
        self, problem: Problem, settings: Settings, monitor: Monitor, simplex: Simplex
    ) -> None:
        self.problem, self.settings, self.monitor, self.simplex = (
            problem,
            settings,
            monitor,
            simplex,
        )
        self.has_restarted = False
        self._scaling = _scaling_of(settings.options)
        self._used: list[Step] = []

    def retry(self, trouble: Trouble, basis: Basis | None = None) -> int | None:
        """Solve again from ``basis``, or the last; return the code, or None if no step is left."""
        step = next((s for s in STEPS if s.serves & trouble and s not in self._used), None)
        if step is None:
            return None
        self._note(step)
        options = self._options(step, trouble)
        self._prepare(step, Settings(options), basis)
        code = self.simplex.solve(step.is_fresh and options.algorithm == "primal")
        self.simplex.use_settings(self.settings, False)
        is_allowed = self.monitor.iterations < self.settings.iteration_limit
        return NUMERICAL_ERROR if status_of(code) is Status.ITERATION_LIMIT and is_allowed else code

    def _note(self, step: Step) -> None:
        self.monitor.note_recovery(step.name)
        if step.is_fresh:
            self.has_restarted, self._used = True, [used for used in self._used if used.is_fresh]
        self._used.append(step)
        self.step = step

    def _options(self, step: Step, trouble: Trouble) -> Options:
        changes = dict(step.options)
        if step.swaps_method:
            changes["algorithm"] = (
                "dual" if self.settings.options.algorithm == "primal" else "primal"
            )
        if step.is_fine:
            changes["primal_tolerance"] = changes["dual_tolerance"] = POLISHED
        pivots = UNCHECKED_PIVOTS + PIVOTS_PER_VARIABLE * (
            self.problem.n_rows + self.problem.n_cols
        )
        limit = self.monitor.iterations + (INEXACT_PIVOTS if trouble is Trouble.INEXACT else pivots)
        changes["iteration_limit"] = min(limit, self.settings.iteration_limit)
        return self.settings.options._replace(**changes)

    def _prepare(self, step: Step, settings: Settings, basis: Basis | None) -> None:
        if step.is_fresh or _scaling_of(settings.options) != self._scaling:
            basis = basis or Basis(*self.simplex.point().status_arrays())
            self.simplex.reload(self.problem, settings)
            self._scaling = _scaling_of(settings.options)
        if basis and not step.is_fresh:
            self.simplex.start_from(basis.col_status, basis.row_status)
        if step.widens_rows:
            self.simplex.widen_rows()
        self.simplex.use_settings(settings, step.is_fine)


def _scaling_of(options: Options) -> str | None:
    return options.scaling_mode if options.scaling else None
