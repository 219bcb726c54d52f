from dropin_lp.core.codes cimport NUMERICAL_ERROR
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.random cimport Random
from dropin_lp.core.rows cimport replace_rows
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.relaxation.basis_store cimport BasisStore
from dropin_lp.mip.relaxation.rows cimport LpRows


cdef class Relaxation:
    cdef Domain domain
    cdef Problem problem
    cdef LpRows rows
    cdef Settings settings
    cdef Monitor monitor
    cdef Random random
    cdef Doubles x, farkas, ray
    cdef Bytes statuses
    cdef double objective, bound
    cdef bint has_costs, has_had_trouble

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
    cdef void use_costs(self, bint wanted) noexcept nogil
    cdef int save_basis(self, BasisStore store) except -2 nogil
    cdef void restore_basis(self, BasisStore store, int handle) noexcept nogil
    cdef int64_t pivots_for(self, double work) noexcept nogil
    cdef double work_of_pass(self) noexcept nogil
