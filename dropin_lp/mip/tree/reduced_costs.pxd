cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integers cimport Integers
from dropin_lp.mip.points.cutoff cimport Cutoff
from dropin_lp.mip.propagation.domain cimport Domain, GIVEN
from dropin_lp.mip.relaxation.relaxation cimport Relaxation


@cython.final
cdef class ReducedCosts:
    cdef Arena arena
    cdef Integers integers
    cdef Ints col
    cdef Doubles rate, value
    cdef int count
    cdef double objective

    cdef void take(self, Relaxation lp) noexcept nogil
    cdef int fix(self, Domain domain, Cutoff cutoff, int reason) except -1 nogil


@cython.final
cdef class LurkingBounds:
    cdef Doubles bound, objective
    cdef int n_slots
    cdef Arena arena

    cdef int take(self, ReducedCosts costs) except -1 nogil
    cdef int fix(self, Domain domain, Cutoff cutoff) except -1 nogil
