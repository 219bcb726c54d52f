"""Ranging in full: the end of each range, the objective there, and the pivot that comes next.

Variables are the columns and then the rows' activities. A ``side`` is 0 for down and 1 for up, and
``2 * var + side`` is a *move*.
"""

from __future__ import annotations

import cython
import numpy as np

from dropin_lp.core.model_data import ModelData
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.solution import Solution, Vector
from dropin_lp.explain.sensitivity import step_finder
from dropin_lp.solve.crossed_bounds import uncrossed
from dropin_lp.verify.certificates import has_crossed_bounds

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, BASIC
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.explain.steps import BLOCKER, RATE, RECORD, StepFinder
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import bytes_of, doubles_of
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, copy, fabs, one_if

END = cython.declare(cython.int, 4)  # numbers: value, objective, entering and leaving variable


class Ranging:
    """Of an LP's optimum with a basis. Its ends are arrays of shape (count, 2, END).

    The entering and the leaving variable are -1 where there is none, and equal for a bound flip.
    """

    status: Bytes
    value: Doubles
    dual: Doubles
    bounds: Doubles  # by move, as is the next
    room: Doubles
    by_cost: Doubles  # the records of ``steps.py``
    by_value: Doubles

    def __init__(self, model: ModelData, solution: Solution) -> None:
        assert solution.basis is not None and solution.objective is not None
        self.arena, self.problem = Arena(), Problem(model)
        if has_crossed_bounds(self.problem):
            self.problem = Problem(uncrossed(model, DEFAULTS.primal_tolerance))
        self.maximize, self.objective = model.maximize, solution.objective
        n_vars = self.n_vars = self.problem.n_cols + self.problem.n_rows
        self._read(solution)
        self.by_cost = self.arena.doubles(RECORD * n_vars)
        self.by_value = self.arena.doubles(RECORD * n_vars)
        finder = step_finder(self.problem, solution.basis, DEFAULTS, Monitor(INFINITY))
        dual_room = self._dual_room()
        cython.cast(StepFinder, finder).find(self.room, dual_room, self.by_value, self.by_cost)

    def of_costs(self) -> Vector:
        array = np.empty((self.problem.n_cols, 2, END))
        ends = doubles_of(array, 2 * END * self.problem.n_cols)
        for move in range(2 * self.problem.n_cols):
            self._move_cost(move, ends + END * move)
        return array

    def of_values(self) -> Vector:
        """A nonbasic variable is moved by its bound. A basic one is forced out of the basis."""
        array = np.empty((self.n_vars, 2, END))
        ends = doubles_of(array, 2 * END * self.n_vars)
        for move in range(2 * self.n_vars):
            if self.status[move // 2] == BASIC:
                self._move_basic(move, ends + END * move)
            else:
                self._move_nonbasic(move, ends + END * move)
        return array

    def _read(self, solution: Solution) -> int:
        assert solution.basis is not None
        problem, n, m = self.problem, self.problem.n_cols, self.problem.n_rows
        self.status = self.arena.bytes(n + m)
        copy(self.status, bytes_of(solution.basis.col_status, n), n)
        copy(self.status + n, bytes_of(solution.basis.row_status, m), m)
        self.value = self._joined(solution.x, solution.row_activity)
        self.dual = self._joined(solution.reduced_costs, solution.row_duals)
        self.bounds, self.room = self.arena.doubles(2 * (n + m)), self.arena.doubles(2 * (n + m))
        for var in range(n + m):
            lower = problem.col_lower[var] if var < n else problem.row_lower[var - n]
            upper = problem.col_upper[var] if var < n else problem.row_upper[var - n]
            value = lower if self.status[var] == AT_LOWER else max(self.value[var], lower)
            value = upper if self.status[var] == AT_UPPER else min(value, upper)
            self.value[var], self.bounds[2 * var], self.bounds[2 * var + 1] = value, lower, upper
            self.room[2 * var], self.room[2 * var + 1] = value - lower, upper - value
        return 0

    def _joined(self, by_col: Vector | None, by_row: Vector | None) -> Doubles:
        assert by_col is not None and by_row is not None
        n, m, result = self.problem.n_cols, self.problem.n_rows, self.arena.doubles(self.n_vars)
        copy(result, doubles_of(by_col, n), n)
        copy(result + n, doubles_of(by_row, m), m)
        return result

    def _dual_room(self) -> Doubles:
        """Return how far each dual can decrease and increase before its sign is wrong."""
        room = self.arena.doubles(2 * self.n_vars)
        for var in range(self.n_vars):
            for side in range(2):
                unlimited_at = AT_LOWER if side != self.maximize else AT_UPPER
                if self.status[var] == unlimited_at or (
                    self.bounds[2 * var] == self.bounds[2 * var + 1]
                ):
                    room[2 * var + side] = INFINITY
                else:
                    room[2 * var + side] = max(-_sign(side) * self.dual[var], 0.0)
        return room

    def _move_cost(self, move: int, end: Doubles) -> None:
        var, sense = move // 2, -1.0 if self.maximize else 1.0
        change, entry = _sign(move) * _field(self.by_cost, move, 0), self._entry(move)
        end[0] = sense * self.problem.cost[var] + change
        end[1] = self._objective(change, self.value[var])
        self._note_pivot(entry, end)

    def _move_nonbasic(self, move: int, end: Doubles) -> None:
        var = move // 2
        is_free = one_if(self.bounds[2 * var] == -INFINITY and self.bounds[2 * var + 1] == INFINITY)
        change = _sign(move) * (INFINITY if is_free else self._travel(move))  # no bound to move
        end[0] = self.value[var] + change
        end[1] = self._objective(change, 0.0 if is_free else self.dual[var])
        leaving = self._stopper(move) if fabs(change) < INFINITY else -1
        end[2] = end[3] = leaving
        if leaving >= 0 and leaving != var:
            # The variable that would bring the leaving one back from its bound enters.
            falls = one_if(_sign(move) * _field(self.by_value, move, RATE) < 0.0)
            end[2] = _field(self.by_cost, self._cost_move(leaving, falls), BLOCKER)

    def _move_basic(self, move: int, end: Doubles) -> None:
        """It goes on until the variable that takes its place is stopped in turn."""
        cost_move = self._cost_move(move // 2, move % 2)
        entry = self._entry(cost_move)
        end[0], end[1] = self.value[move // 2], self.objective
        if entry >= 0 and self._travel(entry) == INFINITY:
            end[0], entry = self.bounds[move], -1
        elif entry >= 0:
            change = _sign(entry) * self._travel(entry)
            end[0] += _field(self.by_cost, cost_move, RATE) * change
            end[1] = self._objective(change, self.dual[entry // 2])
        self._note_pivot(entry, end)

    def _note_pivot(self, entry: int, end: Doubles) -> None:
        end[2] = entry // 2 if entry >= 0 else -1
        end[3] = self._stopper(entry) if entry >= 0 else -1

    def _travel(self, move: int) -> float:
        """A nonbasic variable goes as far as a basic one, or its own other bound, lets it."""
        step = _field(self.by_value, move, 0)
        return self.room[move] if 0.0 < self.room[move] < step else step

    def _stopper(self, move: int) -> int:
        if self._travel(move) < _field(self.by_value, move, 0):
            return move // 2
        return cython.cast(cython.int, _field(self.by_value, move, BLOCKER))

    def _cost_move(self, var: int, rises: int) -> int:
        """Return which way a variable's cost must go for it to rise, or else to fall."""
        return 2 * var + one_if(rises == self.maximize)

    def _entry(self, cost_move: int) -> int:
        """Return the move of the variable that enters at the end of a cost's range, or -1."""
        entering = cython.cast(cython.int, _field(self.by_cost, cost_move, BLOCKER))
        gains = one_if(_sign(cost_move) * _field(self.by_cost, cost_move, RATE) > 0.0)
        return 2 * entering + one_if(gains == self.maximize) if entering >= 0 else -1

    def _objective(self, change: float, slope: float) -> float:
        """An endless change at no cost changes nothing."""
        return self.objective + (change * slope if slope != 0.0 else 0.0)


def _sign(move: int) -> float:
    return 1.0 if move % 2 else -1.0


def _field(records: Doubles, move: int, field: int) -> float:
    return records[RECORD * (move // 2) + field + move % 2]
