from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.dive cimport Dive
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, Occasion
from dropin_lp.mip.search.worker cimport Worker


cdef class FixAndPropagate(Dive):
    cdef bint is_due(self, Occasion occasion) noexcept nogil
    cdef int descend(self) except -1 nogil
    cdef int _fix(self, int col) except -1 nogil
