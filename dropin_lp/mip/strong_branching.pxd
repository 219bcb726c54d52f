cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching cimport Branching, is_fractional
from dropin_lp.mip.cutoff cimport Cutoff
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.propagation cimport Propagator
from dropin_lp.mip.relaxation cimport Relaxation


@cython.final
cdef class StrongBranching:
    cdef Arena arena
    cdef Branching branching
    cdef Relaxation relaxation
    cdef Propagator propagator
    cdef Domain domain
    cdef Cutoff cutoff
    cdef Ints col
    cdef Doubles score, value
    cdef int count, reliability
    cdef int64_t iterations
    cdef double objective

    cdef int improve(self, int iterations_each) except -1 nogil
    cdef void _gather(self) noexcept nogil
    cdef int _take_best(self) noexcept nogil
    cdef int _is_dead_end(self, int col, double value, bint up, int iterations) except -1 nogil
