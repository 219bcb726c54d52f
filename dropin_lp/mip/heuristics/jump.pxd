cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.incumbent cimport Incumbent


@cython.final
cdef class FeasibilityJump:
    cdef Arena arena
    cdef Incumbent incumbent
    cdef Problem problem
    cdef SparseMatrix rows
    cdef Monitor monitor
    cdef Random random
    cdef Doubles x, activity, weight, unit
    cdef Ints violated, place, free_from
    cdef int n_violated, n_steps, best_col
    cdef double work, best_step, best_gain

    cdef int run(self, Doubles x, double work_limit) except -1 nogil
    cdef int _start(self, Doubles x) except -1 nogil
    cdef void _consider_row(self, int row) noexcept nogil
    cdef void _consider(self, int col, double step) noexcept nogil
    cdef void _move(self, int col, double step) noexcept nogil
    cdef void _note_row(self, int row) noexcept nogil
    cdef double _violation(self, int row, double activity) noexcept nogil
