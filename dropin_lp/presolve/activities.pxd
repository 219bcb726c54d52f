cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.work_matrix cimport SparseVectors


@cython.final
cdef class Activities:
    cdef SparseVectors cols
    cdef Sum sums
    cdef Doubles lower, upper, row_lower, row_upper

    cdef int load(
        self, Arena arena, Problem problem, Doubles row_lower, Doubles row_upper
    ) except -1 nogil
    cdef void count_entry(self, int row, int col, double value, int weight) noexcept nogil
    cdef void count_column(self, int col, int weight) noexcept nogil
    cdef void set_bound(self, int col, int direction, double bound) noexcept nogil
    cdef double extreme(self, int row, int direction) noexcept nogil
    cdef int n_unbounded(self, int row, int direction) noexcept nogil
    cdef double bound_from(
        self, int row, int col, double value, int direction, double rhs
    ) noexcept nogil
    cdef double implied_bound(self, int col, int direction, double enough) noexcept nogil
    cdef Sum _sum(self, int row, int direction) noexcept nogil
    cdef void _count_bound(self, int col, int direction, double bound, int weight) noexcept nogil


cdef void _add(Sum total, double term, int weight) noexcept nogil
