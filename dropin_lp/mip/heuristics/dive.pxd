cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, Heuristic, IN_TREE
from dropin_lp.mip.heuristics.rounding cimport Rounding
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.tree.worker cimport Worker


cdef class Dive(Heuristic):
    cdef Domain domain
    cdef Rounding rounding
    cdef Arena arena
    cdef Ints move
    cdef Doubles key, value
    cdef int count
    cdef double stop_at
    cdef bint goes_up, is_routine

    @cython.locals(is_early=bint)
    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    @cython.locals(size=int, most=int)
    cdef int descend(self) except -1 nogil
    cdef double reluctance(self, int col, double down, double up) noexcept nogil
    cdef int solve(self) except -1 nogil
    cdef int _rank(self) noexcept nogil
    cdef int _round_many(self, int size) except -1 nogil
    cdef int _round_one(self) except -1 nogil
    cdef int _round(self, int move) except -1 nogil
