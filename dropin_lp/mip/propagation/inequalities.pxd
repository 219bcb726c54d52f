cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.propagation.clauses cimport Clauses
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.structs cimport Inequality, InequalityAt
from dropin_lp.verify.primal cimport is_exact


cdef double SAFELY_EXACT


@cython.final
cdef class Inequalities:
    cdef InequalityAt item
    cdef int count, capacity, n_terms, max_terms
    cdef Ints slot, literals
    cdef Doubles weight, span, weight_of
    cdef Arena arena
    cdef Domain domain
    cdef Clauses clauses

    cdef int write(self, SparseMatrix rows, int row, double sign, double rhs, bint has_cutoff) except -1 nogil
    cdef int keep(self) except -1 nogil
    cdef int tidy(self, int first, int first_learnt) except -1 nogil
    cdef int reserve(self, int count, int n_terms) except -1 nogil
    @cython.locals(is_exact_term=bint)
    cdef void _reduce(self, InequalityAt item) noexcept nogil
    cdef void _sort(self, int first, int end) noexcept nogil
    cdef double _excess(self, InequalityAt item) noexcept nogil
    cdef int _becomes_clause(self, InequalityAt item) except -1 nogil
