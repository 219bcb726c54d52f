from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.integrality cimport has_exact_terms
from dropin_lp.mip.propagation.domain cimport Domain, FIRST_PROPAGATOR
from dropin_lp.mip.propagation.propagator cimport Propagator
from dropin_lp.verify.primal cimport is_exact


cdef class RowPropagator(Propagator):
    cdef Doubles slack, reach
    cdef Ints n_unbounded, queue
    cdef Bytes is_queued, is_sharp
    cdef int n_inequalities, n_counted, head, n_queued
    cdef Arena arena
    cdef Domain domain
    cdef Problem problem
    cdef SparseMatrix rows

    cdef int commit(self) except -1 nogil
    cdef int propagate(self, Domain domain) except -1 nogil
    cdef void backtrack(self, int mark) noexcept nogil
    cdef void _count(self, int col, double old, double new, int is_upper, bint wake) noexcept nogil
    cdef void _wake(self, int number) noexcept nogil
    cdef int _next(self) noexcept nogil
    cdef void _recount(self, int number) noexcept nogil
    cdef int _tighten_all(self, int number) except -1 nogil
    cdef int _tighten(self, int col, double entry, double room, int cause) except -1 nogil
