cimport cython
from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.order cimport Order
from dropin_lp.mip.parameters.learning cimport LearningParameters
from dropin_lp.mip.propagation.analysis cimport Analysis
from dropin_lp.mip.propagation.domain cimport DECISION, Domain, GIVEN, INEQUALITY
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.relaxation.proof cimport DualProof
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class ClauseSolver:
    cdef Shared shared
    cdef Order order
    cdef Analysis analysis
    cdef int n_restarts, luby_count, luby
    cdef int64_t n_conflicts, next_restart
    cdef double total_glue
    cdef bint is_guided, is_exhausted, is_sound, has_reduced_costs
    cdef LearningParameters parameters
    cdef Engine engine
    cdef Domain domain

    cdef int begin(self, Doubles x, Random random) except -1 nogil
    cdef int search(self, double work_limit) except -1 nogil
    cdef int refute(self, DualProof proof, double cutoff) except -1 nogil
    cdef int _learn(self) except -1 nogil
    cdef void _backtrack(self, int level) noexcept nogil
    @cython.locals(is_better=bint)
    cdef int _restart(self) except -1 nogil
    cdef int _limit_by_reduced_costs(self, double cutoff) except -1 nogil
    @cython.locals(has_point=bint)
    cdef void _plan_run(self, bint is_better) noexcept nogil
