cimport cython
from dropin_lp.core.codes cimport AT_LOWER, AT_UPPER, BASIC
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.explain.steps cimport BLOCKER, RATE, RECORD, StepFinder
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport bytes_of, doubles_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Ranging:
    cdef Arena arena
    cdef Problem problem
    cdef int n_vars, maximize
    cdef double objective
    cdef Bytes status
    cdef Doubles value, dual, bounds, room, by_cost, by_value

    cdef int _read(self, object solution) except -1
    cdef Doubles _joined(self, object by_col, object by_row) except NULL
    @cython.locals(side=int, unlimited_at=int)
    cdef Doubles _dual_room(self) except NULL
    cdef void _move_cost(self, int move, Doubles end) noexcept
    cdef void _move_nonbasic(self, int move, Doubles end) noexcept
    cdef void _move_basic(self, int move, Doubles end) noexcept
    cdef void _note_pivot(self, int entry, Doubles end) noexcept
    cdef double _travel(self, int move) noexcept
    cdef int _stopper(self, int move) noexcept
    cdef int _cost_move(self, int var, int rises) noexcept
    cdef int _entry(self, int cost_move) noexcept
    cdef double _objective(self, double change, double slope) noexcept


cdef double _sign(int move) noexcept
cdef double _field(Doubles records, int move, int field) noexcept
