"""The LU factors of a simplex basis: FTRAN, BTRAN and the Forrest-Tomlin update.

FTRAN solves B x = a, from rows to basis positions; BTRAN solves B' y = h, the other way.

An update replaces a column of U by the spike, L^-1 a. As in Suhl and Suhl's version, U is kept by
rows and by columns, and only the bump from the old pivot to the spike's last nonzero calls for
elimination: without a bump the spike takes the old column's place. Otherwise the pivot moves to a
new slot after all others, and the row eta that eliminates its row becomes one more row of L. The
factors so stay triangular in slot order, with no permutation to shift: the cost that Koberstein
("Progress in the dual simplex algorithm", 3.2) finds in stopping at the end of the bump. On
Netlib, stopping there could spare at most 6% of the entries that an update adds.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.lu.factorise import Factoriser
    from dropin_lp.linalg.lu.triangular import TriangularSolver
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, fill_doubles, one_if
    from dropin_lp.linalg.pulse import Pulse
    from dropin_lp.linalg.vector import PackedVector

FIRST_THRESHOLD = cython.declare(cython.double, 0.1)
LAST_THRESHOLD = cython.declare(cython.double, 0.9)
UPDATE_ERROR = cython.declare(cython.double, 1e-8)  # between two routes to the new pivot
SCATTER_ETAS_BELOW = cython.declare(cython.double, 0.05)
SLOT_WORK = cython.declare(cython.double, 3.0)  # listing, packing and using an entry of a result
WASTE_ALLOWED = cython.declare(cython.double, 1.0)
WORN_ABOVE = cython.declare(cython.double, 0.15)  # of a factorisation's work, wasted
FULL_ABOVE = cython.declare(cython.double, 0.5)  # of the rows: such a step is not packed
COUNT_EVERY = cython.declare(cython.int, 8)  # updates, to keep the sizes up to date


class BasisFactor:
    """The ``*_size`` fields are running means of result counts, which pick each solve's mode."""

    alive: Doubles  # 1 for a slot that holds a pivot, 0 for one that an update vacated
    is_row: Doubles  # 1 for a slot that stands for a row of B, 0 for one that an update added
    n_rows: int
    n_slots: int
    max_slots: int
    n_updates: int
    eta_position: int
    scatter_etas: bool
    threshold: float
    n_added: float
    wasted_work: float
    work_done: float  # by all factorisations and solves so far
    spike_size: float
    column_size: float
    eta_size: float
    row_size: float
    other_size: float
    entering_size: float  # unlike ``column_size``, without the second of a pair

    def __init__(self) -> None:
        self.arena, self.sized = Arena(), Arena()
        self.factoriser = Factoriser(self.arena)
        self.pivots = self.factoriser.pivots
        self.l_cols, self.l_rows = self.factoriser.l_cols, self.factoriser.l_rows
        self.u_cols, self.u_rows = self.factoriser.u_cols, self.factoriser.u_rows
        self.solver = TriangularSolver()
        self.spike, self.eta, self.scratch = PackedVector(), PackedVector(), PackedVector()
        self.threshold = FIRST_THRESHOLD

    def resize(self, n_rows: int, hyper_sparse: bool) -> int:
        self.sized.release_all()
        self.n_rows = n_rows
        # A refactorisation costs a pass over the rows, so the updates between two grow with them.
        self.max_slots = n_rows + min(60 + n_rows // 4, max(2500, n_rows // 8))
        self.factoriser.allocate(self.sized, n_rows, self.max_slots)
        self.solver.allocate(self.sized, self.max_slots)
        self.solver.allow_hyper_sparse = hyper_sparse
        self.spike.allocate(self.sized, n_rows)
        self.eta.allocate(self.sized, n_rows)
        self.scratch.allocate(self.sized, n_rows)
        self.alive = self.sized.doubles(self.max_slots)
        self.is_row = self.sized.doubles(self.max_slots)
        fill_doubles(self.is_row, n_rows, 1.0)
        return 0

    def factorise(self, matrix: SparseMatrix, basic: Ints, pulse: Pulse) -> int:
        """Factorise; return how many dependent columns of ``basic`` logicals had to replace."""
        n_replaced = self.factoriser.factorise(matrix, basic, self.threshold, pulse)
        self.work_done += self.factoriser.work
        fill_doubles(self.alive, self.max_slots, 1.0)
        self.n_slots = self.n_rows
        self.n_updates = 0
        self.n_added = self.wasted_work = 0.0
        self.eta_position = -1
        # A sparse FTRAN wants the etas by columns too; a dense one is faster with dot products.
        self.scatter_etas = self.spike_size < SCATTER_ETAS_BELOW * self.n_rows
        return n_replaced

    def copy_from(self, other: BasisFactor) -> int:
        """Take the factors of one of the same size."""
        self.l_cols.copy_from(other.l_cols, self.max_slots)
        self.l_rows.copy_from(other.l_rows, self.max_slots)
        self.u_cols.copy_from(other.u_cols, self.max_slots)
        self.u_rows.copy_from(other.u_rows, self.max_slots)
        self.pivots.copy_from(other.pivots, self.n_rows, other.n_slots)
        copy(self.alive, other.alive, self.max_slots)
        self.n_slots, self.n_updates, self.eta_position = other.n_slots, other.n_updates, -1
        self.n_added, self.wasted_work = other.n_added, other.wasted_work
        self.scatter_etas = other.scatter_etas
        return 0

    def tighten(self) -> bool:
        """Ask for more stable pivots from now on; return false if they are the most stable."""
        if self.threshold >= LAST_THRESHOLD:
            return False
        self.threshold = min(3.0 * self.threshold, LAST_THRESHOLD)
        return True

    def is_due(self, overhead: float) -> bool:
        """Return whether to refactorise, which costs the caller ``overhead`` more.

        Solves slow down about linearly with the updates, so the mean cost of an iteration is
        least when the work lost to them has reached the price of a fresh start.
        """
        if self.n_updates >= self.max_slots - self.n_rows:
            return True
        return self.wasted_work > WASTE_ALLOWED * (self.factoriser.work + overhead)

    def is_worn(self) -> bool:
        """Return whether to refactorise before many short trials start from these factors."""
        return self.wasted_work > WORN_ABOVE * self.factoriser.work

    def ftran(self, rhs: PackedVector, result: PackedVector) -> None:
        self._solve_forwards(rhs)
        self._finish(self.pivots.position_of_slot, self.pivots.inverse_pivot, result, cython.NULL)
        self.other_size = _blend(self.other_size, result.count)

    def ftran_step(self, vector: PackedVector) -> None:
        """FTRAN in place, for a step of the basic values: the result may hold zeros and noise."""
        self._solve_forwards(vector)
        if not self._finishes_quickly(self.other_size, vector, cython.NULL):
            positions, inverses = self.pivots.position_of_slot, self.pivots.inverse_pivot
            size = self._finish(positions, inverses, vector, cython.NULL)
            self.other_size = _blend(self.other_size, size)

    def ftran_entering(self, column: PackedVector, result: PackedVector) -> None:
        """FTRAN the column that the next ``update`` brings in."""
        self.solver.begin(self.n_slots, 1, max(self.spike_size, column.count))
        self.solver.load(column, self.pivots.slot_of_row, 0)
        self._finish_entering(result, cython.NULL)

    def ftran_pair(
        self, column: PackedVector, other: PackedVector, result: PackedVector, other_result: Doubles
    ) -> None:
        """As ``ftran_entering``, and solve for ``other`` in the same pass.

        ``other_result[k]`` is that solution at ``result.index[k]``; the rest of it is dropped.
        As that of ``ftran_step``, the result may hold zeros and noise.
        """
        self.solver.begin(self.n_slots, 2, max(self.spike_size, column.count + other.count))
        self.solver.load(column, self.pivots.slot_of_row, 0)
        self.solver.load(other, self.pivots.slot_of_row, 1)
        self._finish_entering(result, other_result)

    def btran(self, rhs: PackedVector, result: PackedVector) -> None:
        self.eta_position = -1
        self._solve_backwards(rhs, result, max(self.row_size, rhs.count))

    def btran_unit(self, position: int, result: PackedVector) -> None:
        """Find row ``position`` of the inverse, and keep the row eta for an ``update`` there."""
        self.scratch.count = 1
        self.scratch.index[0] = position
        self.scratch.value[0] = 1.0
        self.eta_position = position
        self._solve_backwards(self.scratch, result, self.eta_size)
        self.eta_size = _blend(self.eta_size, self.eta.count)
        self.row_size = _blend(self.row_size, result.count)

    def ftran_dense(self, vector: Doubles) -> None:
        usual_size = self.other_size
        self.scratch.pack(vector, self.n_rows)
        self.other_size = self.n_rows
        self.ftran(self.scratch, self.scratch)
        self.other_size = usual_size
        self.scratch.unpack(vector, self.n_rows)

    def btran_dense(self, vector: Doubles) -> None:
        self.scratch.pack(vector, self.n_rows)
        self.btran(self.scratch, self.scratch)
        self.scratch.unpack(vector, self.n_rows)

    def update(self, position: int, pivot: float) -> int:
        """Put the entering column, whose FTRAN has ``pivot`` there, at ``position``.

        Returns 1, or 0 if the stability test fails: the caller must then refactorise.
        """
        if self.n_updates >= self.max_slots - self.n_rows:
            return 0
        if self.eta_position != position:
            self._find_eta(position)
        self.eta_position = -1
        self.n_updates += 1
        # The eta came from solving with U', the pivot from solving with U.
        if not fabs(self._eta_times_spike() - pivot) <= UPDATE_ERROR * fabs(pivot):
            return 0
        old_slot = slot = self.pivots.slot_of_position[position]
        inverse = self.pivots.inverse_pivot[old_slot] / pivot
        self.u_rows.remove_across(old_slot, self.u_cols)
        last = 0
        for k in range(self.spike.count):
            last = max(last, self.spike.index[k])
        if last > old_slot:
            self.u_cols.remove_across(old_slot, self.u_rows)
            slot = self._append_eta(old_slot)
            self.pivots.slot_of_position[position] = slot
            self.pivots.position_of_slot[slot] = position
            self.pivots.inverse_pivot[old_slot] = self.alive[old_slot] = 0.0
        self.pivots.inverse_pivot[slot] = inverse
        self._insert_spike(slot, old_slot, inverse)
        return 1

    def _solve_forwards(self, rhs: PackedVector) -> None:
        self.solver.begin(self.n_slots, 1, max(self.other_size, rhs.count))
        self.solver.load(rhs, self.pivots.slot_of_row, 0)
        self._solve_lower()
        self.solver.sweep(self.u_cols, False)

    def _solve_lower(self) -> None:
        self.solver.sweep(self.l_cols, True)
        if not self.scatter_etas:
            self.solver.substitute(self.l_rows, self.n_rows)

    def _finish_entering(self, result: PackedVector, other_result: Doubles) -> None:
        self._solve_lower()
        self.solver.snapshot(self.alive, self.spike, self.spike_size)
        self.spike_size = _blend(self.spike_size, self.spike.count)
        self.solver.expect(max(self.column_size, self.spike.count))
        self.solver.sweep(self.u_cols, False)
        if other_result != cython.NULL:
            if self._finishes_quickly(self.entering_size, result, other_result):
                return
        size = self._finish(
            self.pivots.position_of_slot, self.pivots.inverse_pivot, result, other_result
        )
        self.entering_size = _blend(self.entering_size, result.count)
        self.column_size = _blend(self.column_size, size)

    def _solve_backwards(self, rhs: PackedVector, result: PackedVector, expected: float) -> None:
        self.solver.begin(self.n_slots, 1, expected)
        self.solver.load(rhs, self.pivots.slot_of_position, 0)
        x = self.solver.x
        for k in range(rhs.count):
            slot = self.pivots.slot_of_position[rhs.index[k]]
            x[slot] *= self.pivots.inverse_pivot[slot]
        self.solver.sweep(self.u_rows, True)
        if self.eta_position >= 0:
            self.solver.snapshot(self.alive, self.eta, self.eta_size)
            self.solver.expect(max(self.row_size, self.eta.count))
        self.solver.sweep(self.l_rows, False)
        self._finish(self.pivots.row_of_slot, self.is_row, result, cython.NULL)

    def _find_eta(self, position: int) -> None:
        """The first half of ``btran_unit``, for an update that needs no row of the inverse."""
        self.scratch.count, self.scratch.index[0] = 1, position
        self.scratch.value[0] = self.pivots.inverse_pivot[self.pivots.slot_of_position[position]]
        self.solver.begin(self.n_slots, 1, self.eta_size)
        self.solver.load(self.scratch, self.pivots.slot_of_position, 0)
        self.solver.sweep(self.u_rows, True)
        self._finish(self.solver.identity, self.alive, self.eta, cython.NULL)
        self.eta_size = _blend(self.eta_size, self.eta.count)

    def _finish(self, index_of: Ints, scale: Doubles, result: PackedVector, second: Doubles) -> int:
        size = self.solver.finish(index_of, scale, result, second, False)
        self._count_work()
        return size

    def _finishes_quickly(self, expected: float, result: PackedVector, second: Doubles) -> bool:
        """Finish a dense FTRAN without counting it, if its result is nearly full or empty."""
        if not self.solver.is_dense() or self.n_updates % COUNT_EVERY == 1:
            return False
        slots, inverses = self.pivots.slot_of_position, self.pivots.inverse_pivot
        if expected > FULL_ABOVE * self.n_rows:
            self.solver.finish_in_full(slots, self.n_rows, inverses, result, second)
        elif self.solver.is_thin(expected):
            self.solver.finish(self.pivots.position_of_slot, inverses, result, second, True)
        else:
            return False
        self._count_work()
        return True

    def _count_work(self) -> None:
        share = self.n_added / (self.n_added + self.factoriser.n_entries + 1.0)
        self.wasted_work += share * self.solver.work
        self.work_done += self.solver.work + SLOT_WORK * self.solver.count

    def _eta_times_spike(self) -> float:
        x = self.solver.x
        for k in range(self.eta.count):
            x[self.eta.index[k]] = self.eta.value[k]
        total = 0.0
        for k in range(self.spike.count):
            total += x[self.spike.index[k]] * self.spike.value[k]
        for k in range(self.eta.count):
            x[self.eta.index[k]] = 0.0
        return total

    def _append_eta(self, old_slot: int) -> int:
        """Add the slot whose row is the eta's combination of rows, and return it."""
        slot = self.n_slots
        self.n_slots += 1
        self.l_rows.open(slot, self.eta.count)
        first = self.l_rows.start[slot]
        factor = -1.0 / self.pivots.inverse_pivot[old_slot]
        for k in range(self.eta.count):
            self.l_rows.index[first + k] = self.eta.index[k]
            self.l_rows.value[first + k] = factor * self.eta.value[k]
        self.l_rows.end[slot] = first + self.eta.count
        if self.scatter_etas:
            self.l_cols.append_across(slot, self.l_rows)
        self.n_added += self.eta.count
        return slot

    def _insert_spike(self, slot: int, old_slot: int, inverse: float) -> int:
        self.u_cols.open(slot, self.spike.count)
        index, value, end = self.u_cols.index, self.u_cols.value, self.u_cols.start[slot]
        for k in range(self.spike.count):
            index[end] = self.spike.index[k]
            value[end] = self.spike.value[k] * inverse
            end += one_if(self.spike.index[k] != old_slot)
        self.u_cols.end[slot] = end
        self.n_added += self.spike.count
        return self.u_rows.append_across(slot, self.u_cols)


def _blend(average: float, latest: float) -> float:
    return average + 0.1 * (latest - average)
