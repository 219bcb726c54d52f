cimport cython
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.rows cimport replace_rows
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.relaxation.basis_store cimport BasisStore
from dropin_lp.mip.relaxation.rows cimport LpRows
from dropin_lp.simplex.reoptimiser cimport Reoptimiser


@cython.final
cdef class NodeLp(Reoptimiser):
    cdef Domain domain
    cdef LpRows rows
    cdef bint has_costs, has_had_trouble

    cdef int solve(self, double cutoff) except -1 nogil
    cdef int try_solve(self, double cutoff, int64_t pivots) except -1 nogil
    cdef int64_t pivots_for(self, double work) noexcept nogil
    cdef double work_of_pivot(self) noexcept nogil
    cdef double work_of_pass(self) noexcept nogil
    cdef void _count_work(self, int64_t pivots, int was_factored) noexcept nogil
    cdef int go_back(self) except -1 nogil
    cdef int commit_rows(self) except -1 nogil
    cdef void use_costs(self, bint wanted) noexcept nogil
    cdef int save_basis(self, BasisStore store) except -2 nogil
    cdef void restore_basis(self, BasisStore store, int handle) noexcept nogil
    cdef void _follow_domain(self) noexcept nogil
