cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integrality cimport objective_step
from dropin_lp.mip.points.incumbent cimport Incumbent


@cython.final
cdef class Cutoff:
    cdef Incumbent incumbent
    cdef double step, closed_bound

    cdef double value(self) noexcept nogil
    cdef double below(self, double best) noexcept nogil
    cdef double rounded_up(self, double objective) noexcept nogil
    cdef void note_closed(self, double bound) noexcept nogil
    cdef double _noise(self, double objective) noexcept nogil
