cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS
from dropin_lp.mip.search.node_loop cimport NodeLoop, SOLVES_ALLOWED
from dropin_lp.mip.search.node_solver cimport NodeSolver
from dropin_lp.mip.search.reporting cimport report_cuts, report_progress
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.search.worker cimport Worker


@cython.final
cdef class Root:
    cdef NodeLoop loop
    cdef Worker worker
    cdef NodeSolver solver
    cdef Shared shared
    cdef int status, cut_rounds

    cdef int run(self) except -1 nogil
    cdef int _solve(self) except -1 nogil
    cdef int _run_heuristics(self, int timing) except -1 nogil
    cdef int _fix_columns(self) except -1 nogil
    @cython.locals(has_shrunk=bint)
    cdef bint _restarts(self) noexcept nogil
    cdef int _separate(self) except -1 nogil
    cdef bint _has_changed(self) noexcept nogil
