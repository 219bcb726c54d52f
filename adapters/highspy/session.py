"""What we keep for one ``Highs`` object from solve to solve, and the solve itself.

Nothing here refers to that object, so both are freed together.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from highspy import HighsModelStatus
from highspy._core import _Highs

from dropin_lp.adapters.highspy.answer import Answer, our_basis, shape_of, their_basis
from dropin_lp.adapters.highspy.callbacks import Callbacks, WatchedSolve
from dropin_lp.adapters.highspy.mirror import Mirror
from dropin_lp.adapters.highspy.objectives import take_objectives, with_objectives
from dropin_lp.adapters.highspy.options import Settings
from dropin_lp.adapters.standing_in import NoCounterpart
from dropin_lp.core.inputs import INFINITE_BOUND
from dropin_lp.core.objectives import Objective
from dropin_lp.core.solution import Basis, Status
from dropin_lp.model.model import Model
from dropin_lp.solve.qp import check_solvable

_FAILED = Status.NUMERICAL_ERROR


class Unserved(Exception):
    """The solve stays with HiGHS, for this reason."""


class Session:
    settings: Settings | None = None  # until an option is set
    mirror: Mirror | None = None  # until the whole model is replaced
    answer: Answer | None = None  # unless HiGHS has the last word
    is_warm = False  # whether the mirror's last basis may be used
    highs_has_start = True  # perhaps: from the program, or from a solve of its own
    highs_has_our_basis = False
    seconds = 0.0

    def current_answer(self) -> Answer | None:
        return self.answer if self.answer and self.answer.is_current else None

    def read_model(self, highs: Any, is_relaxed: bool) -> Model:
        mirror, self.mirror = self.mirror, None  # an error may leave it half edited
        if mirror is None or mirror.is_relaxed != is_relaxed:
            mirror, self.is_warm = Mirror(highs, is_relaxed), False
        else:
            mirror.update(highs)
        self.mirror = mirror
        return mirror.model

    def read_settings(self, highs: Any, touched: frozenset[str] | None) -> Settings:
        try:
            self.settings = Settings(highs, touched)
        except (NoCounterpart, ValueError) as error:
            raise Unserved(error) from None
        return self.settings

    def solve(self, highs: Any, callbacks: Callbacks, settings: Settings) -> Answer:
        model, objectives, watched = self._prepare(highs, callbacks, settings)
        is_lp = self.mirror is not None and self.mirror.is_lp
        arguments = settings.for_lp if is_lp else settings.for_milp
        if model._quadratic is not None:
            arguments = settings.for_qp(highs)
        if not (is_lp and self.is_warm) or self.highs_has_start or self.highs_has_our_basis:
            arguments = arguments | self._start(highs, is_lp)
        if self.answer:
            self.answer.outdate()  # in case of Ctrl-C
        solve = watched.solve if watched else model.solve
        if objectives:
            with with_objectives(model, objectives):
                solution = solve(**arguments)
            solution.objective = None if solution.x is None else 0.0  # as HiGHS has it
        else:
            solution = solve(**arguments)
        if solution.status is _FAILED:
            self.answer = None
            raise Unserved("no answer passed its check")
        answer = self.answer = Answer(solution, is_lp)
        answer.is_qp = model._quadratic is not None
        if watched and watched.has_all_points and solution.status is Status.INTERRUPTED:
            answer.model_status = HighsModelStatus.kSolutionLimit
        if watched:
            answer.points = watched.points
        self.seconds += solution.seconds
        self.is_warm = True
        return answer

    def _prepare(
        self, highs: Any, callbacks: Callbacks, settings: Settings
    ) -> tuple[Model, tuple[Objective, ...], WatchedSolve | None]:
        objectives: tuple[Objective, ...] = ()
        try:
            if _Highs.getNumLinearObjectives(highs):
                if _Highs.getHessianNumNz(highs):
                    raise NoCounterpart("a Hessian beside several objectives")
                objectives = self._take_objectives(highs, settings)
            model = self.read_model(highs, settings.is_relaxed)
            if model._quadratic is not None:
                check_solvable(model)
            is_watched = callbacks.active or settings.counts_points
            watched = WatchedSolve(highs, callbacks, settings, model) if is_watched else None
        except (NoCounterpart, ValueError) as error:
            raise Unserved(error) from None
        if not model._n_cols:
            raise Unserved("the model is empty")
        return model, objectives, watched

    def _take_objectives(self, highs: Any, settings: Settings) -> tuple[Objective, ...]:
        """The new costs would make HiGHS drop the program's starting point."""
        start = _Highs.getSolution(highs)
        objectives = take_objectives(highs, "blend_multi_objectives" not in settings.changed)
        if start.value_valid:
            _Highs.setSolution(highs, start)
        return objectives

    def _start(self, highs: Any, is_lp: bool) -> dict[str, Any]:
        """Return the arguments that say where to start."""
        start: dict[str, Any] = {} if self.is_warm else {"warm_start": False}
        if self.highs_has_start:
            start |= _start_in(highs, is_lp, self.is_warm)
        if self.highs_has_start or self.highs_has_our_basis:
            _Highs.clearSolver(highs)
            self.highs_has_start = self.highs_has_our_basis = False
        if not is_lp and (answer := self.current_answer()):  # as after a limit
            start.setdefault("x0", answer.solution.x)
        return start

    def basis(self, highs: Any) -> Basis | None:
        """Return that of our last solve, in the model's present shape."""
        if self.answer is None:
            return None
        if not self.answer.is_current:
            self.answer.resize_basis(*all_of(highs))
        return self.answer.basis

    def lend_basis(self, highs: Any) -> bool:
        """Give HiGHS our basis, to write, to factorise or to go on from. Return if it has that."""
        if not self.highs_has_our_basis and (basis := self.basis(highs)) is not None:
            theirs = their_basis(basis)
            if theirs.valid:
                _Highs.setBasis(highs, theirs)
                self.highs_has_our_basis = True
        return self.highs_has_our_basis

    def hand_back(self, highs: Any) -> None:
        """Let HiGHS go on from our answer. What it finds then is the object's result."""
        answer = self.current_answer()
        if answer and not answer.is_lp and answer.solution.x is not None:
            _Highs.setSolution(highs, answer.values(highs))
        self.lend_basis(highs)
        self.answer = None
        self.highs_has_start, self.highs_has_our_basis = True, False


def all_of(highs: Any) -> list[Any]:
    """Return a mask of all the rows, and one of all the columns."""
    return [np.ones(size, bool) for size in shape_of(highs)]


def _start_in(highs: Any, is_lp: bool, is_warm: bool) -> dict[str, Any]:
    """An LP prefers a basis to a point, and has no use for part of a point."""
    if is_lp and (basis := _Highs.getBasis(highs)).valid:
        return {"basis": our_basis(basis)}
    if not (point := _Highs.getSolution(highs)).value_valid:
        return {}
    x = np.array(point.col_value[: _Highs.getNumCol(highs)])
    is_known = abs(x) < INFINITE_BOUND
    if is_lp and (is_warm or not is_known.all()):
        return {}
    return {"x0": np.where(is_known, x, np.nan)}
