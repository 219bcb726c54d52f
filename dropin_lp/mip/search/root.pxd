cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.root_rounds cimport RootRounds
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, DURING_CUTS
from dropin_lp.mip.parameters.search cimport SearchParameters
from dropin_lp.mip.presolving.implications cimport Implications
from dropin_lp.mip.presolving.probing cimport Prober
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.mip.search.node_loop cimport NodeLoop
from dropin_lp.mip.search.node_solver cimport NodeSolver
from dropin_lp.mip.search.restarts cimport Restarts
from dropin_lp.mip.tree.shared cimport Shared
from dropin_lp.mip.tree.worker cimport Worker
from dropin_lp.presolve.presolver cimport Presolver


@cython.final
cdef class Root:
    cdef NodeLoop loop
    cdef Worker worker
    cdef NodeSolver solver
    cdef Shared shared
    cdef RootRounds rounds
    cdef int status, cut_rounds
    cdef double lp_work, deep_from
    cdef SearchParameters parameters
    cdef Restarts restarts

    cdef int run(self) except -1 nogil
    cdef int _solve(self) except -1 nogil
    cdef int _take_costs(self) except -1 nogil
    cdef int _run_heuristics(self, int timing) except -1 nogil
    cdef int _fix_columns(self) except -1 nogil
    cdef int _restarts(self) except -1 nogil
    cdef int _breaks_symmetry(self) except -1 nogil
    cdef int _separate(self, double more_work) except -1 nogil
    cdef int _deepen(self) except -1 nogil
    cdef int _probe(self, double work) except -1
    cdef bint _has_changed(self) noexcept nogil
