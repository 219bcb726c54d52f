from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.simplex.reoptimiser cimport Reoptimiser


cdef class NodeLp(Relaxation):
    cdef Reoptimiser lp

    cdef int solve(self, double cutoff) except -1 nogil
    cdef int try_solve(self, double cutoff, int64_t pivots) except -1 nogil
    cdef int polish(self) except -1 nogil
    cdef int remember(self) except -1 nogil
    cdef int go_back(self) except -1 nogil
    cdef int commit_rows(self) except -1 nogil
    cdef void set_cost(self, int col, double cost) noexcept nogil
    cdef double reduced_cost(self, int col) noexcept nogil
    cdef void write_duals(self, Doubles duals) noexcept nogil
    cdef bint is_basic(self, int var) noexcept nogil
    cdef void write_statuses(self) noexcept nogil
    cdef void start_from_statuses(self) noexcept nogil
    cdef void limit_pivots(self, int64_t pivots) noexcept nogil
    cdef double work_of_pivot(self) noexcept nogil
    cdef bint has_tableau(self) noexcept nogil
    cdef int _solve(self, double cutoff, int64_t pivots) except -1 nogil
    cdef int _read(self, int status) except -1 nogil
    cdef void _count_work(self, int64_t pivots, double passes) noexcept nogil
    cdef void _follow_domain(self) noexcept nogil
