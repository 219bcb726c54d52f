from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, Heuristic, Occasion
from dropin_lp.mip.search.worker cimport Worker


cdef class Rounding(Heuristic):
    cdef Arena arena
    cdef Doubles x, activity

    cdef bint is_due(self, Occasion occasion) noexcept nogil
    cdef int64_t run(self, int64_t pivots) except -1 nogil
    cdef bint _move(self, int col, double target) noexcept nogil
    cdef void _descend(self) noexcept nogil
