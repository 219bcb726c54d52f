from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integers cimport Integers
from dropin_lp.mip.common.integrality cimport round_integer_bounds
from dropin_lp.mip.common.plugin cimport PluginList
from dropin_lp.mip.points.candidate cimport Candidate
from dropin_lp.mip.points.completion cimport Completion
from dropin_lp.mip.points.gap cimport Gap
from dropin_lp.mip.points.lazy_rows cimport LazyRows
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.verify.primal cimport PrimalCheck


cdef class Incumbent:
    cdef Arena arena
    cdef readonly Monitor monitor
    cdef readonly Problem problem
    cdef readonly Settings settings
    cdef Integers integers
    cdef readonly PluginList handlers
    cdef PrimalCheck check
    cdef Completion completion
    cdef Doubles x
    cdef Candidate candidate
    cdef readonly double objective, threshold
    cdef double candidate_objective, verified_objective, completed_bound
    cdef public Gap gap
    cdef bint is_new, is_pending, is_refused
    cdef readonly LazyRows lazy_rows
    cdef readonly bint is_ranking

    cdef int try_rounded(self, Doubles x) except -1 nogil
    cdef int offer(self, Doubles x) except -1 nogil
    cdef int complete(self, Doubles x, Domain leaf) except -1 nogil
    cdef int accept(self) except -1 nogil
    cdef int _complete_once(self, Doubles x, Domain leaf) except -1 nogil
    cdef int _keep(self) except -1 nogil
