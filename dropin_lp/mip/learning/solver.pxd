cimport cython
from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.analysis cimport Analysis
from dropin_lp.mip.learning.clauses cimport Clauses
from dropin_lp.mip.learning.inequalities cimport Inequalities
from dropin_lp.mip.learning.loading cimport Loader
from dropin_lp.mip.learning.order cimport Order
from dropin_lp.mip.learning.trail cimport NO_REASON, Trail
from dropin_lp.mip.search.shared cimport Shared


@cython.final
cdef class ClauseSolver:
    cdef Shared shared
    cdef Trail trail
    cdef Clauses clauses
    cdef Inequalities inequalities
    cdef Loader loader
    cdef Order order
    cdef Analysis analysis
    cdef int n_watched, n_counted, n_restarts, capacity, luby_count, luby, bounds_version
    cdef int64_t n_conflicts, next_restart
    cdef double next_load, total_glue
    cdef bint is_guided, is_exhausted

    cdef int begin(self, Doubles x, Random random) except -1 nogil
    cdef int search(self, double work_limit) except -1 nogil
    cdef int refute(self, SparseMatrix proof, double rhs) except -1 nogil
    cdef int _propagate(self) except -1 nogil
    cdef int _fail(self, int reason) except -1 nogil
    cdef int _learn(self) except -1 nogil
    cdef void _backtrack(self, int level) noexcept nogil
    @cython.locals(is_better=bint)
    cdef int _restart(self) except -1 nogil
    @cython.locals(has_point=bint)
    cdef void _plan_run(self, bint is_better) noexcept nogil
    cdef int _settle_root(self) except -1 nogil
    cdef int _load(self) except -1 nogil
    cdef int _take_global_bounds(self) except -1 nogil
