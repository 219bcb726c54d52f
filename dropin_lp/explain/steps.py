"""The ratio tests of ranging: how far one value or one cost can move under a fixed basis.

A unit step of nonbasic k moves basic j by -alpha[j, k], and a unit step in the cost of basic j
moves the reduced cost of k by the same amount, where alpha = B^-1 [A I]. So one sparse FTRAN for
each nonbasic variable serves both tests.

``room`` and the steps have a pair (down, up) for each column and then each row, in the caller's
units. Beside each step are the variable that ends it (or -1), and the rate at which that follows.
Only the decision that an entry of alpha is zero is made on the scaled problem.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.tolerances import FINEST_TOLERANCE
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.solver import Simplex

# A record has these numbers for each variable: a pair of steps, one of blockers, and one of rates.
RECORD, BLOCKER, RATE = 6, 2, 4
SOLVES_PER_POLL = cython.declare(cython.int, 8)  # a sparse one takes less time than the clock


class StepFinder:
    def __init__(self, simplex: Simplex) -> None:
        """Factorise the basis that ``simplex`` has been given."""
        self.state = cython.cast(Simplex, simplex).state
        self.column, self.solved = PackedVector(), PackedVector()
        with cython.nogil:
            self.column.allocate(self.state.arena, self.state.n_rows)
            self.solved.allocate(self.state.arena, self.state.n_rows)
            n_replaced = self.state.refactorise()
        if n_replaced > 0:
            raise RuntimeError("the optimal basis is too near to singular for ranging")

    def sizes(
        self, room: NDArray[np.float64], dual_room: NDArray[np.float64]
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Return the steps that ``find`` finds, of the values and of the costs."""
        n_vars = self.state.n_vars
        records = np.empty((2, n_vars, RECORD))
        by_value = doubles_of(records, 2 * RECORD * n_vars)
        rooms, dual_rooms = doubles_of(room, 2 * n_vars), doubles_of(dual_room, 2 * n_vars)
        self.find(rooms, dual_rooms, by_value, by_value + RECORD * n_vars)
        return records[0, :, :BLOCKER], records[1, :, :BLOCKER]

    def find(self, room: Doubles, dual_room: Doubles, by_value: Doubles, by_cost: Doubles) -> int:
        """Write a record for each variable, twice.

        A nonbasic value goes until a basic one has used up its ``room``, and a cost until a reduced
        cost has used up its ``dual_room``.
        """
        with cython.nogil:
            for var in range(self.state.n_vars):
                _unlimit(by_value + RECORD * var)
                _unlimit(by_cost + RECORD * var)
            for var in range(self.state.n_vars):
                if var % SOLVES_PER_POLL == 0:
                    self._poll()
                if self.state.position[var] < 0:
                    _limit(by_cost + RECORD * var, dual_room, var, 1.0)
                    self._follow(var, room, dual_room, by_value + RECORD * var, by_cost)
        return 0

    def _follow(
        self, var: int, room: Doubles, dual_room: Doubles, step: Doubles, by_cost: Doubles
    ) -> None:
        scale, basics = self.state.form.scale, self.state.basic
        self.state.form.column(var, self.column)
        self.state.factor.ftran(self.column, self.solved)
        index, alpha, factor = self.solved.index, self.solved.value, -1.0 / scale[var]
        for k in range(self.solved.count):
            if fabs(alpha[k]) > FINEST_TOLERANCE:
                basic = basics[index[k]]
                rate = alpha[k] * scale[basic] * factor
                _limit(step, room, basic, rate)
                _limit(by_cost + RECORD * basic, dual_room, var, rate)

    def _poll(self) -> int:
        if self.state.monitor.poll() != RUNNING:
            with cython.gil:
                raise TimeoutError("the time limit was reached during ranging")
        return 0


def _unlimit(step: Doubles) -> None:
    for side in range(2):
        step[side], step[BLOCKER + side], step[RATE + side] = INFINITY, -1.0, 0.0


def _limit(step: Doubles, room: Doubles, var: int, rate: float) -> None:
    """Shorten a step for the quantity of ``var``, which follows it at ``rate``."""
    down = 0 if rate > 0.0 else 1
    for side in range(2):
        left = room[2 * var + (side ^ down)]
        if left < step[side] * fabs(rate):
            step[side], step[BLOCKER + side], step[RATE + side] = left / fabs(rate), var, rate
