from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, Heuristic, Occasion, SHORT_TURN
from dropin_lp.mip.heuristics.rounding cimport Rounding
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.search.worker cimport Worker


cdef class Dive(Heuristic):
    cdef Domain domain
    cdef Rounding rounding
    cdef int slot
    cdef int64_t stop_at
    cdef bint goes_up

    cdef bint is_due(self, Occasion occasion) noexcept nogil
    cdef int64_t run(self, int64_t pivots) except -1 nogil
    cdef int descend(self) except -1 nogil
    cdef double reluctance(self, int col, double down, double up) noexcept nogil
    cdef int solve(self) except -1 nogil
    cdef int _choose(self) noexcept nogil
    cdef int _step(self, int col, double value, bint up) except -1 nogil
