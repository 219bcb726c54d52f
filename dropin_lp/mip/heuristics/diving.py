"""The rules by which a dive chooses a column and a direction.

See Timo Berthold, *Primal heuristics for mixed integer programs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import SCORE_FLOOR
    from dropin_lp.linalg.native import fabs
    from dropin_lp.mip.heuristics.dive import Dive
    from dropin_lp.mip.heuristics.heuristic import BEFORE_CUTS
    from dropin_lp.mip.tree.worker import Worker


LAST = cython.declare(cython.double, 1e6)  # more reluctance than any count of locks


class VectorLengthDive(Dive):
    """Pay the least for each row that the column serves; for covering."""

    name = "vector length dive"

    def __init__(self, worker: Worker) -> None:
        Dive.__init__(self, worker, True)

    def is_due(self, timing: int) -> bool:
        return self.is_wide() if timing == BEFORE_CUTS else Dive.is_due(self, timing)

    def reluctance(self, col: int, down: float, up: float) -> float:
        cost, start = self.problem.cost[col], self.problem.columns.start
        self.goes_up = cost >= 0.0
        price = (up if self.goes_up else down) * (fabs(cost) + SCORE_FLOOR)
        return price / (start[col + 1] - start[col] + 1)


class CoefficientDive(Dive):
    """Go the way that the fewest rows oppose."""

    name = "coefficient dive"

    def __init__(self, worker: Worker) -> None:
        Dive.__init__(self, worker, True)

    def reluctance(self, col: int, down: float, up: float) -> float:
        down_locks = self.worker.shared.locks[2 * col]
        up_locks = self.worker.shared.locks[2 * col + 1]
        if min(down_locks, up_locks) == 0:  # rounding can always settle it
            self.goes_up = down_locks == 0
            return LAST + (up if self.goes_up else down)
        self.goes_up = up_locks < down_locks or (up_locks == down_locks and up < down)
        return min(down_locks, up_locks) + (up if self.goes_up else down)


class UpwardDive(Dive):
    """Round the largest fraction up; for partitioning and packing."""

    name = "upward dive"

    def __init__(self, worker: Worker) -> None:
        Dive.__init__(self, worker, False)

    def reluctance(self, col: int, down: float, up: float) -> float:
        self.goes_up = True
        return up
