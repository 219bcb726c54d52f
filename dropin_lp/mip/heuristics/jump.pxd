from dropin_lp.core.codes cimport *
from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, end_vector, keep_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, BEFORE_LP, DURING_CUTS, Heuristic, IN_TREE
from dropin_lp.mip.tree.worker cimport Worker


cdef class FeasibilityJump(Heuristic):
    cdef Arena arena, scratch
    cdef SparseMatrix rows, columns
    cdef Random random
    cdef Doubles lower, upper, x, activity, weight, unit
    cdef Ints violated, place, free_from
    cdef int n_violated, n_steps, best_col
    cdef double n_visited, best_step, best_gain

    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef void _step(self) noexcept nogil
    cdef int _offer(self) except -1 nogil
    cdef int _add_objective_row(self) except -1 nogil
    cdef void _follow_cutoff(self) noexcept nogil
    cdef int _start(self, Doubles x) except -1 nogil
    cdef void _consider_row(self, int row) noexcept nogil
    cdef void _consider(self, int col, double step) noexcept nogil
    cdef void _move(self, int col, double step) noexcept nogil
    cdef void _note_row(self, int row) noexcept nogil
