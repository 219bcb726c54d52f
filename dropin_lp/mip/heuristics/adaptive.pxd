cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.random cimport Random
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, IN_TREE
from dropin_lp.mip.heuristics.neighbourhoods cimport Neighbourhood
from dropin_lp.mip.tree.worker cimport Worker


cdef int CONNECTED, DISAGREEING, MUTATION, N_KINDS


cdef class AdaptiveSearch(Neighbourhood):
    cdef Arena arena, scratch
    cdef Random random
    cdef Doubles free_share, weight
    cdef Ints queue
    cdef Bytes is_free, is_row_seen
    cdef int kind, n_queued, n_free

    cdef bint is_wanted(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef int narrow(self, Doubles lower, Doubles upper) except -1 nogil
    cdef void _draw_kind(self) noexcept nogil
    @cython.locals(has_gained=bint)
    cdef bint _adapt(self, double before) noexcept nogil
    cdef int _choose_free(self, int wanted) except -1 nogil
    cdef void _free_disagreeing(self, int wanted) noexcept nogil
    cdef void _free_neighbours(self, int col, int wanted) noexcept nogil
    cdef void _free(self, int col) noexcept nogil
