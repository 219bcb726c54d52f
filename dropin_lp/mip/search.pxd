cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.buffers cimport double_array
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching cimport Branching
from dropin_lp.mip.conflicts cimport Conflicts
from dropin_lp.mip.cutoff cimport Cutoff
from dropin_lp.mip.cuts.rounds cimport CutRounds
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.fixing cimport ReducedCosts
from dropin_lp.mip.frontier cimport Frontier
from dropin_lp.mip.heuristics.diving cimport Diving
from dropin_lp.mip.heuristics.schedule cimport Heuristics
from dropin_lp.mip.incumbent cimport Incumbent
from dropin_lp.mip.propagation cimport Propagator
from dropin_lp.mip.relaxation cimport Relaxation
from dropin_lp.mip.reporting cimport report_cuts, report_progress
from dropin_lp.mip.strong_branching cimport StrongBranching
from dropin_lp.mip.structure cimport has_indivisible_row
from dropin_lp.mip.witness cimport Witness
from dropin_lp.verify.certificates cimport has_crossed_bounds


cdef int QUICK_HEURISTICS, CUTS, OTHER_HEURISTICS, BRANCHING


@cython.final
cdef class Search:
    cdef public int64_t n_nodes, node_limit, iteration_limit
    cdef public bint is_main, may_restart
    cdef Witness witness
    cdef CutRounds cuts
    cdef int cut_rounds, root_step, n_solves
    cdef Problem problem
    cdef double outer_bound, known_bound
    cdef int64_t tree_iterations, root_iterations
    cdef bint is_exacting, is_at_root, has_farkas, is_doubtful
    cdef readonly Incumbent incumbent
    cdef Monitor monitor
    cdef Cutoff cutoff
    cdef Domain domain
    cdef Propagator propagator
    cdef Relaxation relaxation
    cdef Branching branching
    cdef StrongBranching strong
    cdef Heuristics heuristics
    cdef Frontier frontier
    cdef ReducedCosts reduced_costs
    cdef Conflicts conflicts

    cpdef double bound(self) noexcept nogil
    cdef int _search(self) except -1 nogil
    cdef int _process(self) except -1 nogil
    cdef int _solve_node(self) except -1 nogil
    cdef void _learn(self, int status) noexcept nogil
    cdef int _propagate(self) except -1 nogil
    cdef int _check(self, double bound, const char* step) except -1 nogil
    cdef int _after_optimum(self) except -1 nogil
    cdef int _work_on_root(self) except -1 nogil
    cdef bint _root_has_shrunk(self) noexcept nogil
    cdef bint _tree_is_worth_less_than_a_restart(self) noexcept nogil
    @cython.locals(is_narrowed=bint)
    cdef int _branch_on_fraction(self) except -1 nogil
    cdef int _has_completion(self, Doubles x) except -1 nogil
    cdef int _after_whole_point(self) except -1 nogil
    cdef int _after_ray(self) except -1 nogil
    cdef int _prove_unbounded(self) except -1 nogil
    cdef int _settle(self) except -1 nogil
    cdef int _branch(self) except -1 nogil
    cdef bint _close_if_cut_off(self) noexcept nogil
    cdef int _report(self) except -1 nogil
