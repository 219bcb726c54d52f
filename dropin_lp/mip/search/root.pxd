cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.root_rounds cimport RootRounds
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, DURING_CUTS
from dropin_lp.mip.propagation.probing cimport Prober
from dropin_lp.mip.search.node_loop cimport NodeLoop, SOLVES_ALLOWED
from dropin_lp.mip.search.node_solver cimport NodeSolver
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.search.worker cimport Worker
from dropin_lp.mip.symmetry.leaders cimport Leaders


@cython.final
cdef class Root:
    cdef NodeLoop loop
    cdef Worker worker
    cdef NodeSolver solver
    cdef Shared shared
    cdef RootRounds rounds
    cdef int status, cut_rounds
    cdef bint may_probe, is_deep, has_sought_leaders
    cdef double lp_work

    cdef int run(self) except -1 nogil
    cdef int breaks_symmetry(self) except -1 nogil
    cdef int _fix_leaders(self) except -1
    cdef int _solve(self) except -1 nogil
    cdef int _run_heuristics(self, int timing) except -1 nogil
    cdef int _fix_columns(self) except -1 nogil
    @cython.locals(has_shrunk=bint)
    cdef int _restarts(self) except -1 nogil
    cdef bint repays_new_lp(self, double n_fixed) noexcept nogil
    cdef int _separate(self, double more_work) except -1 nogil
    cdef int _probe(self, double work) except -1
    cdef bint _may_deepen(self) noexcept nogil
    cdef int _deepen(self) except -1 nogil
    cdef bint _has_changed(self) noexcept nogil
