"""The methods of ``Highs`` that tell of the last solve. Unless that was ours, they are HiGHS's."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from highspy import HighsModelStatus, HighsStatus
from highspy._core import _Highs

from dropin_lp.adapters.highspy.answer import Answer, their_basis
from dropin_lp.adapters.highspy.session import Session
from dropin_lp.core.solution import Vector
from dropin_lp.model.model import Model

_OK = HighsStatus.kOk


def _with_factors(name: str) -> Callable[..., Any]:
    """HiGHS factorises our basis, and solves with it."""
    theirs = getattr(_Highs, name)

    def method(self: Results, *arguments: Any) -> Any:
        if (session := self._session) and session.lend_basis(self):
            _Highs.getBasicVariables(self)  # which factorises if need be
        return theirs(self, *arguments)

    return method


class Results:
    _session: Session | None = None  # from the first solve on
    _leave: Callable[..., Any]
    _solve_for_ray: Callable[[], None]  # as HiGHS does, if the model has no status yet

    def _current(self) -> Answer | None:
        return self._session.current_answer() if self._session else None

    def _solved_model(self) -> Model:
        assert self._session and self._session.mirror
        return self._session.mirror.model

    def getModelStatus(self) -> Any:
        if (session := self._session) is None or (answer := session.answer) is None:
            return _Highs.getModelStatus(self)
        return answer.model_status if answer.is_current else HighsModelStatus.kNotset

    def getSolution(self) -> Any:
        if (session := self._session) is None or (answer := session.answer) is None:
            return _Highs.getSolution(self)
        return answer.values(self)

    def getObjectiveValue(self) -> Any:
        answer = self._current()
        return answer.objective if answer else _Highs.getObjectiveValue(self)

    def getInfo(self) -> Any:
        answer = self._current()
        return answer.info() if answer else _Highs.getInfo(self)

    def getInfoValue(self, name: str) -> Any:
        answer = self._current()
        if answer is None or _Highs.getInfoType(self, name)[0] != _OK:
            return _Highs.getInfoValue(self, name)
        return _OK, getattr(answer.info(), name)

    def getRunTime(self) -> Any:
        return _Highs.getRunTime(self) + (self._session.seconds if self._session else 0.0)

    def getSavedMipSolutions(self) -> Any:
        answer = self._session.answer if self._session else None
        return list(answer.points) if answer else _Highs.getSavedMipSolutions(self)

    def getFixedLp(self) -> Any:
        if (answer := self._current()) and answer.solution.x is not None:
            _Highs.setSolution(self, answer.values(self))
        return _Highs.getFixedLp(self)

    def getRanging(self) -> Any:
        if (answer := self._current()) is None:
            return _Highs.getRanging(self)
        from dropin_lp.adapters.highspy.ranging import ranging  # on first use

        return ranging(self._solved_model(), answer.solution)

    # The basis

    def getBasis(self) -> Any:
        basis = self._session.basis(self) if self._session else None
        return _Highs.getBasis(self) if basis is None else their_basis(basis)

    getBasicVariables = _with_factors("getBasicVariables")
    getBasisInverseRow = _with_factors("getBasisInverseRow")
    getBasisInverseRowSparse = _with_factors("getBasisInverseRowSparse")
    getBasisInverseCol = _with_factors("getBasisInverseCol")
    getBasisInverseColSparse = _with_factors("getBasisInverseColSparse")
    getBasisSolve = _with_factors("getBasisSolve")
    getBasisSolveSparse = _with_factors("getBasisSolveSparse")
    getBasisTransposeSolve = _with_factors("getBasisTransposeSolve")
    getBasisTransposeSolveSparse = _with_factors("getBasisTransposeSolveSparse")
    getReducedRow = _with_factors("getReducedRow")
    getReducedRowSparse = _with_factors("getReducedRowSparse")
    getReducedColumn = _with_factors("getReducedColumn")
    getReducedColumnSparse = _with_factors("getReducedColumnSparse")

    # Rays

    def getDualRay(self) -> Any:
        self._solve_for_ray()
        if (answer := self._current()) is None:
            return _Highs.getDualRay(self)
        return _ray(answer.solution.farkas, _Highs.getNumRow(self))

    def getPrimalRay(self) -> Any:
        self._solve_for_ray()
        if (answer := self._current()) is None:
            return _Highs.getPrimalRay(self)
        return _ray(answer.solution.ray, _Highs.getNumCol(self))

    def getDualUnboundednessDirection(self) -> Any:
        self._solve_for_ray()
        if (answer := self._current()) is None:
            return _Highs.getDualUnboundednessDirection(self)
        farkas, model = answer.solution.farkas, self._solved_model()
        return _ray(None if farkas is None else farkas @ model.A, model.n_cols)

    def getDualRayExist(self) -> Any:
        return self.getDualRay()[:2] if self._current() else _Highs.getDualRayExist(self)

    def getPrimalRayExist(self) -> Any:
        return self.getPrimalRay()[:2] if self._current() else _Highs.getPrimalRayExist(self)

    getDualUnboundednessDirectionExist = getDualRayExist

    # Files

    def writeBasis(self, path: str) -> Any:
        if self._session:
            self._session.lend_basis(self)
        return _Highs.writeBasis(self, path)

    def writeSolution(self, path: str, style: int) -> Any:
        if answer := self._current():
            from dropin_lp.adapters.highspy import solution_file  # on first use

            if (cause := solution_file.obstacle(self, style)) is None:
                return solution_file.write(self, self._solved_model(), answer, path, style)
            self._leave(cause, _Highs.run)
        return _Highs.writeSolution(self, path, style)

    def writeInfo(self, path: str) -> Any:
        if (answer := self._current()) is None:
            return _Highs.writeInfo(self, path)
        from dropin_lp.adapters.highspy import solution_file

        return solution_file.write_info(answer.info(), path)


def _ray(values: Vector | None, size: int) -> tuple[Any, bool, Vector]:
    return (_OK, False, np.zeros(size)) if values is None else (_OK, True, values.copy())
