"""The way of a cut into the pool: a separator adds up ``cut``, and offers it."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_VIOLATION
    from dropin_lp.linalg.native import one_if, sqrt
    from dropin_lp.mip.cuts.cleaning import clean
    from dropin_lp.mip.relaxation.row_sum import RowSum
    from dropin_lp.mip.relaxation.separation_data import SeparationData
    from dropin_lp.mip.tree.worker import Worker


class CutBuilder:
    def __init__(self, worker: Worker, data: SeparationData) -> None:
        self.worker, self.data, self.cut = worker, data, RowSum()
        self.pool, self.parameters = self.worker.shared.cuts, self.worker.shared.parameters.cuts
        self.cut.fit(self.data.n_cols)

    def offer(self, rhs: float) -> int:
        """Take ``cut . x <= rhs`` if it is violated, sound and not too long; return 1 if so."""
        return self.keep(rhs, LEAST_VIOLATION)

    def keep(self, rhs: float, least_distance: float) -> int:
        """The same, with the distance by which it must cut off the LP's point."""
        rhs = clean(self.cut, rhs, self.data)
        entry, listed, activity, squares = self.cut.entry, self.cut.listed, 0.0, 0.0
        for k in range(self.cut.count):
            activity += entry[listed[k]] * self.data.value[listed[k]]
            squares += entry[listed[k]] * entry[listed[k]]
        n_cols = self.data.n_cols + min(self.data.n_cols, self.parameters.doubled_columns)
        is_short = (
            self.cut.count <= self.parameters.longest_cut + self.parameters.longest_share * n_cols
        )
        is_kept = is_short and activity - rhs > least_distance * sqrt(squares)
        if is_kept:
            number = self.pool.add(self.cut, rhs, sqrt(squares))
            if self.worker.debug is not None:
                self.worker.debug.check_cut(self.pool.rows, number, rhs)
        self.cut.clear()
        return one_if(is_kept)
