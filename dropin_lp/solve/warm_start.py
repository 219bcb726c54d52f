"""What a model remembers of its last LP solve, and how edits since then relate to it."""

from __future__ import annotations

from operator import attrgetter
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.options import Options
from dropin_lp.core.solution import Basis, Solution
from dropin_lp.core.tolerances import THIN_WEDGE
from dropin_lp.core.units import Units
from dropin_lp.solve.refining import Refiner
from dropin_lp.solve.visits import best_start
from dropin_lp.verify.wedges import may_have_thin_wedge

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, BASIC
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.buffers import bytes_of, ints_of
    from dropin_lp.linalg.native import copy, fill_ints
    from dropin_lp.simplex.solver import Simplex
    from dropin_lp.solve.visits import Visit, go_back

_SOLVES_BEFORE_SCREENING = cython.declare(cython.int, 5)
# A solver is built for these options, and cannot go on under others.
_built_in = attrgetter(
    "seed", "dual_pricing", "scaling", "scaling_mode", "hyper_sparse", "partial_pricing"
)


class Findings:
    """What the checks of earlier solves of one matrix have found, and need not find again."""

    units: Units | None
    _refiners: tuple[Refiner, Refiner] | None
    _n_solves: int
    _has_no_wedge: bool

    def may_be_wedged(self, problem: Problem) -> bool:
        """Once a matrix has been solved a few times, one look at it may spare all further ones."""
        self._n_solves += 1
        if self._n_solves == _SOLVES_BEFORE_SCREENING:
            self._has_no_wedge = not may_have_thin_wedge(problem, THIN_WEDGE)
        return not self._has_no_wedge

    def refiner(self, is_in_units: bool) -> Refiner:
        if self._refiners is None:
            self._refiners = Refiner(), Refiner()
        return self._refiners[1 if is_in_units else 0]


class WarmStart:
    """A basis in the model's present shape, and maybe the solver that holds the last factors.

    There is no solver after presolve. Once the matrix is edited, ``_origin`` gives each column's
    and then each row's variable in the solver, or -1 if it is new.
    """

    _origin: NDArray[np.int32] | None
    _basic_entries_changed: bool
    _last: Visit | None  # of this matrix
    _earlier: list[Visit]
    findings: Findings | None
    _has_gone_back: bool  # the basis is an earlier one than the solver's

    def __init__(
        self, basis: Basis, simplex: Simplex | None = None, options: Options | None = None
    ) -> None:
        self._cols, self._rows = basis.col_status, basis.row_status
        self._simplex = simplex
        self._options = options

    @property
    def needs_simplex(self) -> bool:
        """Return whether no other method should take the basis."""
        return self._simplex is not None

    def statuses(self) -> NDArray[np.int8]:
        """Return those of the columns and then the rows."""
        return np.concatenate((self._cols, self._rows))

    def solver(self, problem: Problem, settings: Settings, monitor: Monitor) -> Simplex:
        """Hand over a solver for ``problem``, for good: a solve may leave it broken off."""
        simplex, self._simplex = self._simplex, None
        origin, self._origin = self._origin, None
        new, old = settings.options, self._options
        if simplex is not None and (new is old or _built_in(new) == _built_in(old)):
            simplex.resume(problem, settings, monitor, origin, self._basic_entries_changed)
            if self._has_gone_back:
                go_back(simplex, self._cols, self._rows)
        else:
            simplex = Simplex(problem, settings, monitor)
            simplex.start_from(self._cols, self._rows)
        return simplex

    def choose_basis(self, problem: Problem) -> list[Visit]:
        """Go back to an earlier optimum if that suits ``problem`` better. Return those kept."""
        if self._last is None:
            return []
        best = best_start(self._last, self._earlier, problem)
        self._cols, self._rows = best.basis.col_status, best.basis.row_status
        self._has_gone_back = best is not self._last
        return self._earlier

    def note_visit(self, problem: Problem, solution: Solution, earlier: list[Visit]) -> None:
        """Note the solve that this start comes from."""
        self._last, self._earlier = Visit(problem, solution), earlier

    def grow_to(self, n_rows: int, n_cols: int) -> int:
        """Note the rows and columns that have been appended, if any."""
        if n_cols > len(self._cols):
            self.note_added_cols(n_cols - len(self._cols))
        if n_rows > len(self._rows):
            self.note_added_rows(n_rows - len(self._rows))
        return 0

    def note_added_rows(self, count: int) -> int:
        self._insert_origins(len(self._cols) + len(self._rows), count)
        self._rows = _extended(self._rows, count, BASIC)
        return 0

    def note_added_cols(self, count: int) -> int:
        self._insert_origins(len(self._cols), count)
        self._cols = _extended(self._cols, count, AT_LOWER)
        return 0

    def note_kept(self, rows: NDArray[np.bool_], cols: NDArray[np.bool_]) -> None:
        self._insert_origins(0, 0)
        if self._origin is not None:
            self._origin = self._origin[np.concatenate((cols, rows))]
        self._cols, self._rows = self._cols[cols], self._rows[rows]

    def note_deleted(self, place: int, is_row: bool) -> None:
        """``note_kept`` for all but one row or column."""
        if self._origin is None:
            self._insert_origins(0, 0)
        if self._origin is not None:
            self._origin = _without(self._origin, place + (len(self._cols) if is_row else 0))
        if is_row:
            self._rows = _without(self._rows, place)
        else:
            self._cols = _without(self._cols, place)

    def note_new_entries(self, cols: set[int]) -> None:
        self._insert_origins(0, 0)
        status = bytes_of(self._cols, len(self._cols))
        for col in cols:
            if status[col] == BASIC:
                self._basic_entries_changed = True

    def __reduce__(self) -> tuple[Any, ...]:
        return WarmStart, (Basis(self._cols, self._rows),)

    def _insert_origins(self, place: int, count: int) -> int:
        """Note that the matrix changes, and gets so many new variables before ``place``."""
        self._last = self.findings = None
        self._earlier = []
        if self._simplex is None:
            return 0
        n_old = len(self._cols) + len(self._rows)
        array = np.empty(n_old + count, np.int32)
        origin = ints_of(array, n_old + count)
        old = cython.NULL if self._origin is None else ints_of(self._origin, n_old)
        for var in range(n_old):
            origin[var if var < place else var + count] = var if old == cython.NULL else old[var]
        fill_ints(origin + place, count, -1)
        self._origin = array
        return 0


def _extended(statuses: NDArray[np.int8], count: int, status: int) -> NDArray[np.int8]:
    size = len(statuses)
    array = np.empty(size + count, np.int8)
    new = bytes_of(array, size + count)
    copy(new, bytes_of(statuses, size), size)
    for k in range(size, size + count):
        new[k] = status
    return array


def _without(array: NDArray[Any], place: int) -> NDArray[Any]:
    return np.concatenate((array[:place], array[place + 1 :]))
