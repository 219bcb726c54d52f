cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cutoff cimport Cutoff
from dropin_lp.mip.discrete cimport Discrete
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.relaxation cimport Relaxation


@cython.final
cdef class ReducedCosts:
    cdef Arena arena
    cdef Discrete discrete
    cdef Ints col
    cdef Doubles rate, value
    cdef int count
    cdef double objective

    cdef void take(self, Relaxation relaxation) noexcept nogil
    cdef int fix(self, Domain domain, Cutoff cutoff) except -1 nogil
