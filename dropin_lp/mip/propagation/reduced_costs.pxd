cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.integers cimport Integers
from dropin_lp.mip.lp.node_lp cimport NodeLp
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.search.cutoff cimport Cutoff


@cython.final
cdef class ReducedCosts:
    cdef Arena arena
    cdef Integers integers
    cdef Ints col
    cdef Doubles rate, value
    cdef int count
    cdef double objective

    cdef void take(self, NodeLp lp) noexcept nogil
    cdef int fix(self, Domain domain, Cutoff cutoff, int reason) except -1 nogil
