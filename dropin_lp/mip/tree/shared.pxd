cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integers cimport Integers
from dropin_lp.mip.points.cutoff cimport Cutoff
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.mip.relaxation.basis_store cimport BasisStore
from dropin_lp.mip.relaxation.pool cimport CutPool
from dropin_lp.mip.tree.paths cimport Paths
from dropin_lp.mip.tree.queue cimport NodeQueue
from dropin_lp.mip.tree.reduced_costs cimport LurkingBounds, ReducedCosts


@cython.final
cdef class Shared:
    cdef Arena arena
    cdef readonly Incumbent incumbent
    cdef Monitor monitor
    cdef Problem problem
    cdef Integers integers
    cdef SparseMatrix rows
    cdef Ints locks
    cdef Cutoff cutoff
    cdef NodeQueue queue, deferred
    cdef Paths paths
    cdef BasisStore bases
    cdef CutPool cuts
    cdef ReducedCosts root_costs
    cdef public int64_t n_nodes
    cdef int64_t n_created
    cdef double first_work, heuristic_work, closed_share, fixed_share, outer_bound, known_bound
    cdef public double away_bound, next_exchange
    cdef public int n_threads, n_away
    cdef readonly bint is_exhausted
    cdef bint is_doubtful
    cdef readonly object role, parameters
    cdef readonly Knowledge knowledge
    cdef Address search
    cdef public object team
    cdef LurkingBounds lurking

    cdef double tree_bound(self, double held) noexcept nogil
    cdef double bound(self, double held) noexcept nogil
    cdef double work(self) noexcept nogil
    cdef double own_work(self) noexcept nogil
    cdef int64_t next_number(self) noexcept nogil
    cdef int exchange(self, bint in_tree) except -1 nogil
    cdef void count_node(self) noexcept nogil
    cdef void publish(self, Domain domain) noexcept nogil
    cpdef Problem narrowed_problem(self)
    cdef int write_narrowed(self, Problem problem) except -1 nogil
    cdef void take_bounds(self, Domain domain) noexcept nogil
    cdef int _count_locks(self) except -1 nogil
