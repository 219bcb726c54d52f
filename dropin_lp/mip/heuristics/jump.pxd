from dropin_lp.core.codes cimport *
from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, Heuristic, LONG_TURN, Occasion
from dropin_lp.mip.search.worker cimport Worker


cdef class FeasibilityJump(Heuristic):
    cdef Arena arena
    cdef SparseMatrix rows
    cdef Random random
    cdef Doubles x, activity, weight, unit
    cdef Ints violated, place, free_from
    cdef int n_violated, n_steps, best_col
    cdef double n_visited, best_step, best_gain

    cdef bint is_due(self, Occasion occasion) noexcept nogil
    cdef int64_t run(self, int64_t pivots) except -1 nogil
    cdef int _start(self, Doubles x) except -1 nogil
    cdef void _consider_row(self, int row) noexcept nogil
    cdef void _consider(self, int col, double step) noexcept nogil
    cdef void _move(self, int col, double step) noexcept nogil
    cdef void _note_row(self, int row) noexcept nogil
    cdef double _violation(self, int row, double activity) noexcept nogil
