cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.rule cimport Branching
from dropin_lp.mip.common.plugin cimport PluginList
from dropin_lp.mip.handlers.handler cimport ConstraintHandler
from dropin_lp.mip.propagation.domain cimport Domain, FIRST_PLUG_IN, GIVEN
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.propagation.propagator cimport Propagator
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.tree.conflicts cimport Conflicts
from dropin_lp.mip.tree.debug_solution cimport DebugSolution
from dropin_lp.mip.tree.paths cimport ROOT
from dropin_lp.mip.tree.position cimport Position
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Worker:
    cdef Shared shared
    cdef Domain domain
    cdef readonly PluginList propagators
    cdef Relaxation lp
    cdef Branching branching
    cdef DebugSolution debug
    cdef int64_t tree_iterations
    cdef double committed_cutoff, cutoff_from, cuts_from
    cdef int bounds_version
    cdef readonly Engine engine
    cdef Position position
    cdef Conflicts conflicts

    cdef int follow(self, Worker other) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef int propagate_briefly(self) except -1 nogil
    cdef int call_propagators(self, bint at_optimum) except -1 nogil
    cdef void backtrack(self, int mark) noexcept nogil
    cdef int go_to(self, int path) except -1 nogil
    cdef int tighten_root(self) except -1 nogil
    cdef int check(self, double bound, const char* step) except -1 nogil
    cdef bint _has_news(self) noexcept nogil
    @cython.locals(is_late=bint)
    cdef bint _is_cutoff_due(self) noexcept nogil
    cdef bint _are_cuts_due(self) noexcept nogil
    cdef int _propagates_more(self) except -1 nogil
    cdef int _call_last_handlers(self, int first) except -1 nogil
