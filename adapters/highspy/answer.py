"""A ``Solution`` in highspy's types and conventions."""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from highspy import (
    HighsBasis,
    HighsBasisStatus,
    HighsModelStatus,
    HighsSolution,
    HighsStatus,
    kSolutionStatusFeasible,
)
from highspy._core import _Highs
from numpy.typing import NDArray

from dropin_lp.core.solution import Basis, BasisStatus, Solution, Status, Vector

_STATUSES = {
    Status.OPTIMAL: (HighsModelStatus.kOptimal, HighsStatus.kOk),
    Status.INFEASIBLE: (HighsModelStatus.kInfeasible, HighsStatus.kOk),
    Status.UNBOUNDED: (HighsModelStatus.kUnbounded, HighsStatus.kOk),
    Status.TIME_LIMIT: (HighsModelStatus.kTimeLimit, HighsStatus.kWarning),
    Status.ITERATION_LIMIT: (HighsModelStatus.kIterationLimit, HighsStatus.kWarning),
    Status.NODE_LIMIT: (HighsModelStatus.kSolutionLimit, HighsStatus.kWarning),
    Status.INTERRUPTED: (HighsModelStatus.kInterrupt, HighsStatus.kWarning),
}
# Our codes are HiGHS's first four. Its fifth is "nonbasic", at whichever bound there is.
_BASIS_STATUSES = np.array([HighsBasisStatus(code) for code in BasisStatus], object)
_BASIS_CODES = np.array([*BasisStatus, BasisStatus.AT_LOWER], np.int8)
_UNSOLVED = _Highs()  # its info has the marks for "unknown", which a new ``HighsInfo`` lacks
_UNSOLVED.clearSolver()
_FEASIBLE = int(kSolutionStatusFeasible)
_put_value_valid, _put_dual_valid = HighsSolution.value_valid.fset, HighsSolution.dual_valid.fset
_put_col_value, _put_col_dual = HighsSolution.col_value.fset, HighsSolution.col_dual.fset
_put_row_value, _put_row_dual = HighsSolution.row_value.fset, HighsSolution.row_dual.fset


class _Values(HighsSolution):  # type: ignore[misc]
    """It knows whether the program has changed it."""

    is_changed = False

    def __setattr__(self, name: str, value: Any) -> None:
        super().__setattr__("is_changed", True)
        super().__setattr__(name, value)


class Answer:
    """After an edit it is no longer current, but its values and its basis can still be read."""

    is_current = True
    is_qp = False
    points: Sequence[Any] = ()  # for ``getSavedMipSolutions``
    _values: _Values | None = None

    def __init__(self, solution: Solution, is_lp: bool) -> None:
        self.solution, self.is_lp, self.basis = solution, is_lp, solution.basis
        self.model_status, self.run_status = _STATUSES[solution.status]

    def outdate(self) -> None:
        self.is_current, self._values = False, None

    @property
    def objective(self) -> float:
        """Infinity is how programs tell that a limit came before any point, in either sense."""
        if (objective := self.solution.objective) is not None:
            return objective
        return 0.0 if self.is_lp and self.solution.status is Status.INFEASIBLE else math.inf

    def values(self, highs: Any) -> Any:
        """Return a ``HighsSolution`` that is the caller's own.

        ``h.val(x)`` asks for one for each variable, so the last is used again if it was dropped.
        """
        if self._values is None or self._values.is_changed or sys.getrefcount(self._values) > 2:
            self._values = self._new_values(highs)
        return self._values

    def _new_values(self, highs: Any) -> _Values:
        values, solution = _Values(), self.solution
        x, activity = solution.x, solution.row_activity
        reduced_costs, duals = solution.reduced_costs, solution.row_duals
        if self.is_current:
            _put_value_valid(values, x is not None)
            _put_dual_valid(values, duals is not None)
        if duals is None or not self.is_current:
            m, n = shape_of(highs)
            x, reduced_costs = _fitted(x, n), _fitted(reduced_costs, n)
            activity, duals = _fitted(activity, m), _fitted(duals, m)
        assert x is not None and activity is not None and reduced_costs is not None
        _put_col_value(values, x.data)  # highspy reads a memoryview a third faster than a list
        _put_col_dual(values, reduced_costs.data)
        _put_row_value(values, activity.data)
        _put_row_dual(values, duals.data)
        return values

    def info(self) -> Any:
        info, solution = _UNSOLVED.getInfo(), self.solution
        info.valid = True
        info.objective_function_value = self.objective
        info.basis_validity = int(self.basis is not None)
        info.simplex_iteration_count = solution.iterations - solution.ipm_iterations
        if self.is_lp:
            info.ipm_iteration_count = solution.ipm_iterations
            info.crossover_iteration_count = solution.crossover_iterations
            info.pdlp_iteration_count = info.qp_iteration_count = 0
        else:
            info.mip_node_count = solution.nodes or 0
            info.mip_dual_bound = solution.bound
            info.mip_gap = math.inf if solution.gap is None else solution.gap
        if self.is_qp:
            info.qp_iteration_count, info.simplex_iteration_count = info.simplex_iteration_count, 0
        if solution.x is not None:
            self._add_residuals(info)
        return info

    def _add_residuals(self, info: Any) -> None:
        """A point is checked before we return it, so nothing is beyond the tolerances."""
        solution = self.solution
        info.primal_solution_status, info.num_primal_infeasibilities = _FEASIBLE, 0
        info.max_primal_infeasibility = solution.primal_residual or 0.0
        info.sum_primal_infeasibilities = 0.0
        if not self.is_lp:
            info.max_integrality_violation = 0.0
        if solution.row_duals is not None:
            info.dual_solution_status, info.num_dual_infeasibilities = _FEASIBLE, 0
            info.max_dual_infeasibility = solution.dual_residual or 0.0
            info.sum_dual_infeasibilities = 0.0

    def resize_basis(self, rows: NDArray[np.bool_], cols: NDArray[np.bool_]) -> None:
        """Keep the marked ones. A row that is new is basic, and a column at its lower bound."""
        if self.basis is not None:
            self.basis = Basis(
                _padded(self.basis.col_status, cols.size, BasisStatus.AT_LOWER)[cols],
                _padded(self.basis.row_status, rows.size, BasisStatus.BASIC)[rows],
            )


def their_basis(basis: Basis) -> Any:
    theirs, cols, rows = HighsBasis(), basis.col_status, basis.row_status
    n_basic = np.count_nonzero(np.concatenate((cols, rows)) == BasisStatus.BASIC.value)
    theirs.valid, theirs.alien, theirs.was_alien = n_basic == rows.size, False, False
    theirs.col_status = _BASIS_STATUSES[cols].tolist()
    theirs.row_status = _BASIS_STATUSES[rows].tolist()
    return theirs


def our_basis(theirs: Any) -> Basis:
    cols, rows = (list(map(int, each)) for each in (theirs.col_status, theirs.row_status))
    return Basis(_BASIS_CODES[cols], _BASIS_CODES[rows])


def shape_of(highs: Any) -> tuple[int, int]:
    return _Highs.getNumRow(highs), _Highs.getNumCol(highs)


def _fitted(values: Vector | None, size: int) -> Vector:
    """As in HiGHS, there is always a number for each row or column of the present model."""
    fitted = np.zeros(size)
    if values is not None:
        fitted[: values.size] = values[:size]
    return fitted


def _padded(codes: NDArray[np.int8], size: int, code: int) -> NDArray[np.int8]:
    return np.concatenate((codes, np.full(size - codes.size, code, np.int8)))
