"""What a model remembers of its last LP solve, and how edits since then relate to it."""

from __future__ import annotations

from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.common.monitor import Monitor
from dropin_lp.common.point import Point
from dropin_lp.common.problem import Problem
from dropin_lp.common.settings import Settings
from dropin_lp.options import Options
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solution import Basis, BasisStatus

# A solver is built for these options, and cannot go on under others.
_built_in = attrgetter(
    "seed", "dual_pricing", "scaling", "scaling_mode", "hyper_sparse", "partial_pricing"
)


class WarmStart:
    """A basis and, unless it was found through presolve, the solver that holds its factors.

    Once the matrix is edited, ``origin`` gives each column's and then each row's variable in that
    solve, or -1 if it is new.
    """

    def __init__(
        self, basis: Basis, simplex: Simplex | None = None, options: Options | None = None
    ) -> None:
        self._basis = basis
        self._simplex = simplex
        self._options = options
        self._n_cols = basis.col_status.size
        self._origin: NDArray[np.int32] | None = None
        self._basic_entries_changed = False

    def basis(self) -> Basis:
        """Return the basis in the model's present shape: new rows basic, new columns not."""
        if self._origin is None:
            return self._basis
        old = np.concatenate((self._basis.col_status, self._basis.row_status, [0])).astype(np.int8)
        cols, rows = self._origin[: self._n_cols], self._origin[self._n_cols :]
        col_status, row_status = old[cols], old[rows]
        col_status[cols < 0], row_status[rows < 0] = BasisStatus.AT_LOWER, BasisStatus.BASIC
        return Basis(col_status, row_status)

    def solver(self, problem: Problem, settings: Settings, monitor: Monitor) -> Simplex:
        """Hand over a solver for ``problem``, for good: a solve may leave it broken off."""
        simplex, self._simplex = self._simplex, None
        options = settings.options
        if simplex is not None and (
            options is self._options or _built_in(options) == _built_in(self._options)
        ):
            simplex.resume(problem, settings, monitor, self._origin, self._basic_entries_changed)
            return simplex
        simplex, start, basis = (
            Simplex(problem, settings, monitor),
            Point(problem.n_rows, problem.n_cols),
            self.basis(),
        )
        start.set_statuses(basis.col_status, basis.row_status)
        simplex.start_from(start)
        return simplex

    def note_added(self, n_rows: int, n_cols: int) -> None:
        origin, split = self._origins(), self._n_cols
        new = np.full(n_rows + n_cols, -1, np.int32)
        self._origin = np.concatenate((origin[:split], new[:n_cols], origin[split:], new[n_cols:]))
        self._n_cols += n_cols

    def note_kept(self, rows: NDArray[np.bool_], cols: NDArray[np.bool_]) -> None:
        self._origin = self._origins()[np.concatenate((cols, rows))]
        self._n_cols = int(cols.sum())

    def note_new_entries(self, cols: NDArray[np.int32]) -> None:
        self._origin = self._origins()
        if (self.basis().col_status[cols] == BasisStatus.BASIC).any():
            self._basic_entries_changed = True

    def __reduce__(self) -> tuple[Any, ...]:
        return WarmStart, (self.basis(),)

    def _origins(self) -> NDArray[np.int32]:
        if self._origin is not None:
            return self._origin
        return np.arange(self._n_cols + self._basis.row_status.size, dtype=np.int32)
