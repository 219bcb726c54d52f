cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.rule cimport Branching
from dropin_lp.mip.lp.node_lp cimport NodeLp
from dropin_lp.mip.propagation.domain cimport Domain, STRONG_BRANCHING
from dropin_lp.mip.search.cutoff cimport Cutoff
from dropin_lp.mip.search.worker cimport Worker


@cython.final
cdef class StrongBranching:
    cdef Arena arena
    cdef Branching branching
    cdef NodeLp lp
    cdef Worker worker
    cdef Domain domain
    cdef Cutoff cutoff
    cdef Ints col
    cdef Doubles score, value
    cdef int count
    cdef int64_t iterations
    cdef double objective

    cdef bint is_affordable(self) noexcept nogil
    cdef int improve(self) except -1 nogil
    cdef void _gather(self) noexcept nogil
    cdef int _take_best(self) noexcept nogil
    cdef int _is_dead_end(self, int col, double value, bint up, int64_t iterations) except -1 nogil
