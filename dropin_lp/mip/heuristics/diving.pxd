from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.dive cimport Dive
from dropin_lp.mip.heuristics.heuristic cimport BEFORE_CUTS
from dropin_lp.mip.tree.worker cimport Worker


cdef class VectorLengthDive(Dive):
    cdef bint is_due(self, int timing) noexcept nogil
    cdef double reluctance(self, int col, double down, double up) noexcept nogil


cdef class CoefficientDive(Dive):
    cdef double reluctance(self, int col, double down, double up) noexcept nogil


cdef class UpwardDive(Dive):
    cdef double reluctance(self, int col, double down, double up) noexcept nogil
