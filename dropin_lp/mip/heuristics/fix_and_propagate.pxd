from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.dive cimport Dive
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS
from dropin_lp.mip.tree.worker cimport Worker


cdef class FixAndPropagate(Dive):
    cdef double give_up_at

    cdef bint is_due(self, int timing) noexcept nogil
    cdef int descend(self) except -1 nogil
    cdef void _set_budget(self) noexcept nogil
    cdef int _fix(self, int col, double value) except -1 nogil


cdef class AllAtBounds(FixAndPropagate):
    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef int _fix_all(self, Doubles bound) except -1 nogil
