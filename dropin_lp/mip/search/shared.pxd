cimport cython
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.pool cimport CutPool
from dropin_lp.mip.integers cimport Integers
from dropin_lp.mip.lp.basis_store cimport BasisStore
from dropin_lp.mip.propagation.conflict_pool cimport ConflictPool
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.probing cimport Prober
from dropin_lp.mip.propagation.reduced_costs cimport ReducedCosts
from dropin_lp.mip.search.cutoff cimport Cutoff
from dropin_lp.mip.search.incumbent cimport Incumbent
from dropin_lp.mip.search.paths cimport Paths
from dropin_lp.mip.search.queue cimport NodeQueue
from dropin_lp.mip.symmetry.orbits cimport Orbits


@cython.final
cdef class Shared:
    cdef Arena arena
    cdef readonly Incumbent incumbent
    cdef Monitor monitor
    cdef Problem problem
    cdef Integers integers
    cdef object solve_sub_mip
    cdef SparseMatrix rows, implications
    cdef Ints locks
    cdef Cutoff cutoff
    cdef Domain global_bounds
    cdef NodeQueue queue, deferred
    cdef Paths paths
    cdef BasisStore bases
    cdef CutPool cuts
    cdef ConflictPool conflicts
    cdef ReducedCosts root_costs
    cdef Orbits orbits
    cdef int bounds_version, implications_version
    cdef public int64_t n_nodes
    cdef int64_t n_created
    cdef double first_work, heuristic_work, closed_share, fixed_share, outer_bound, known_bound
    cdef public object crew
    cdef public double next_meeting, away_bound
    cdef public int n_threads, n_away
    cdef public bint is_helper
    cdef public bint is_main, may_restart
    cdef readonly bint is_exhausted
    cdef bint is_doubtful, has_sought_symmetry

    cdef double tree_bound(self, double held) noexcept nogil
    cdef double bound(self, double held) noexcept nogil
    cdef int64_t next_number(self) noexcept nogil
    cdef int meet_crew(self, bint in_tree) except -1 nogil
    cdef void count_node(self) noexcept nogil
    cdef int seek_symmetry(self) except -1 nogil
    cdef int _find_orbits(self) except -1
    cdef void publish(self, Domain domain) noexcept nogil
    cdef void narrow_globally(self, int col, double lower, double upper) noexcept nogil
    cpdef Problem narrowed_problem(self)
    cdef void take_probing(self, Prober prober)
    cdef void take_bounds(self, Domain domain) noexcept nogil
    cdef int write_narrowed(self, Problem problem) except -1 nogil
    cdef double own_work(self) noexcept nogil
    cdef double work(self) noexcept nogil
    cdef int _count_locks(self) except -1 nogil
