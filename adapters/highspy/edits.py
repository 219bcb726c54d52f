"""The methods of ``Highs`` that change something. HiGHS does the work, and we take note."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from highspy import HighsStatus
from highspy._core import _Highs

from dropin_lp.adapters.highspy.session import Session, all_of
from dropin_lp.core.model_data import objective_at

Method = Callable[..., Any]
_ERROR = int(HighsStatus.kError)


def _noting(name: str, note: Callable[..., None]) -> Method:
    """Return HiGHS's method, followed by ``note(session, *arguments)`` if it succeeds."""
    theirs = getattr(_Highs, name)

    def method(self: Any, *arguments: Any) -> Any:
        status = theirs(self, *arguments)
        if self._session is not None and status.value != _ERROR:
            note(self._session, *arguments)
        return status

    return method


def _marking_one(name: str, marks: str) -> Method:
    """``_noting`` for an edit of one row or column, which programs make in long loops."""
    theirs = getattr(_Highs, name)

    def method(self: Any, number: Any, *values: Any) -> Any:
        status = theirs(self, number, *values)
        if (session := self._session) is not None and status.value != _ERROR:
            if session.answer:
                session.answer.outdate()
            if session.mirror:
                getattr(session.mirror, marks).add(int(number))
        return status

    return method


def _forgetting(name: str, forget: Callable[[Session], None]) -> Method:
    """The same for a method that may change much before it fails."""
    theirs = getattr(_Highs, name)

    def method(self: Any, *arguments: Any) -> Any:
        status = theirs(self, *arguments)
        if self._session is not None:
            forget(self._session)
        return status

    return method


def _forget_options(session: Session) -> None:
    session.settings = None


def _forget_model(session: Session) -> None:
    session.mirror = session.answer = None
    session.highs_has_our_basis = False


def _forget_outdated(session: Session) -> None:
    """HiGHS's presolve may find a status of its own."""
    session.answer = session.current_answer()


def _forget_all(session: Session) -> None:
    _forget_options(session)
    _forget_model(session)


def _outdate(session: Session, *_: Any) -> None:
    if session.answer:
        session.answer.outdate()


def _change_hessian(session: Session, *_: Any) -> None:
    _outdate(session)
    session.mirror = None


def _grow(session: Session, *_: Any) -> None:
    _outdate(session)
    if session.mirror:
        session.mirror.has_grown = True


def _marking(marks: str, numbers: Callable[..., Any]) -> Callable[..., None]:
    def note(session: Session, *arguments: Any) -> None:
        _outdate(session)
        if session.mirror:
            getattr(session.mirror, marks).update(numbers(*arguments))

    return note


def _many(count: Any, numbers: Any, *_: Any) -> list[int]:
    return np.asarray(numbers, np.int32).ravel()[: int(count)].tolist()


def _entry(row: Any, col: Any, _: Any) -> tuple[tuple[int, int]]:
    return ((int(row), int(col)),)


def _change_sense(session: Session, sense: Any) -> None:
    if mirror := session.mirror:
        mirror.has_new_objective = True
    if not mirror or mirror.model.maximize != (int(sense) < 0):
        _outdate(session)


def _change_offset(session: Session, offset: Any) -> None:
    """The answer stays current, and its objective follows."""
    if mirror := session.mirror:
        mirror.has_new_objective = True
        answer = session.current_answer()
        if answer and answer.solution.x is not None:
            rest = objective_at(mirror.model, answer.solution.x) - mirror.model.offset
            answer.solution.objective = float(rest + offset)


def _set_basis(session: Session, *_: Any) -> None:
    """Without an argument, it asks for a cold start."""
    session.is_warm, session.highs_has_start, session.highs_has_our_basis = False, True, False
    if session.answer:
        session.answer.basis = None


def _clear_solver(session: Session) -> None:
    _set_basis(session)
    _outdate(session)


def _set_solution(session: Session, *_: Any) -> None:
    session.answer, session.highs_has_start, session.highs_has_our_basis = None, True, False


def _deleting(name: str, axis: int) -> Method:
    """The numbers change, so the mirror is first brought up to date."""
    theirs = getattr(_Highs, name)

    def method(self: Any, count: Any, numbers: Any) -> Any:
        if (session := self._session) is None:
            return theirs(self, count, numbers)
        if session.mirror:
            with suppress(ValueError):  # the next solve reads the whole model
                session.read_model(self, session.mirror.is_relaxed)
        kept = all_of(self)
        status = theirs(self, count, numbers)
        if int(status) != _ERROR and (deleted := _many(count, numbers)):
            kept[axis][deleted] = False
            if session.answer:
                session.answer.outdate()
                session.answer.resize_basis(*kept)
            if session.mirror and session.mirror.model._quadratic is not None and axis == 1:
                session.mirror = None  # HiGHS decides what becomes of its Hessian
            elif session.mirror:
                session.mirror.delete(deleted, is_row=axis == 0)
        return status

    return method


# For each maker of a method: the names that it serves, and its second argument.
_TABLE: dict[Callable[[str, Any], Method], dict[str, Any]] = {
    _noting: {
        "addVar addVars addCol addCols addRow addRows": _grow,
        "changeColsCost": _marking("costs", _many),
        "changeColsBounds": _marking("col_bounds", _many),
        "changeRowsBounds": _marking("row_bounds", _many),
        "changeColsIntegrality": _marking("kinds", _many),
        "changeCoeff": _marking("entries", _entry),
        "changeObjectiveSense": _change_sense,
        "changeObjectiveOffset": _change_offset,
        "passHessian": _change_hessian,
        "setBasis readBasis": _set_basis,
        "setSolution readSolution": _set_solution,
        "clearSolver": _clear_solver,
    },
    _marking_one: {
        "changeColCost": "costs",
        "changeColBounds": "col_bounds",
        "changeRowBounds": "row_bounds",
        "changeColIntegrality": "kinds",
    },
    _forgetting: {
        "resetOptions": _forget_options,
        "presolve": _forget_outdated,
        "passModel readModel clearModel": _forget_model,
        "clear releaseMemory": _forget_all,
    },
    _deleting: {"deleteRows": 0, "deleteCols deleteVars": 1},
}
METHODS = {
    name: make(name, argument)
    for make, served in _TABLE.items()
    for names, argument in served.items()
    for name in names.split()
    if hasattr(_Highs, name)
}
