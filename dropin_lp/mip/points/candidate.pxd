cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integers cimport Integers
from dropin_lp.mip.common.plugin cimport PluginList
from dropin_lp.mip.handlers.handler cimport ConstraintHandler
from dropin_lp.mip.points.completion cimport Completion
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.verify.primal cimport PrimalCheck


@cython.final
cdef class Candidate:
    cdef Problem problem
    cdef PluginList handlers
    cdef Doubles x
    cdef Arena arena
    cdef Settings settings
    cdef Integers integers
    cdef PrimalCheck check
    cdef Completion completion

    cdef bint round(self, Doubles x, Domain leaf) noexcept nogil
    cdef int complete(self) except -1 nogil
    cdef bint is_feasible(self, Doubles x) noexcept nogil
