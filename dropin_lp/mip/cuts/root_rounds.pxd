cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.loop cimport CutLoop
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.relaxation cimport Relaxation


@cython.final
cdef class RootRounds:
    cdef CutParameters parameters
    cdef CutLoop cuts
    cdef Relaxation lp
    cdef double thorough_until, stalled_work
    cdef int first_basis, n_stalled

    cdef int begin(self, double more_work) except -1 nogil
    cdef int next_round(self) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef int _is_lost(self) except -1 nogil
    cdef bint _has_gained(self) noexcept nogil
    cdef bint _is_enough(self, double effort) noexcept nogil
    cdef bint _is_stall(self, double gain, double objective) noexcept nogil
