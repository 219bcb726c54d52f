from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integers cimport Integers
from dropin_lp.mip.common.plugin cimport Plugin
from dropin_lp.mip.parameters.heuristics cimport HeuristicParameters
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.tree.worker cimport Worker


cdef int BEFORE_LP, BEFORE_CUTS, DURING_CUTS, AFTER_CUTS, IN_TREE


cdef class Heuristic(Plugin):
    cdef Worker worker
    cdef Incumbent incumbent
    cdef Integers integers
    cdef Problem problem
    cdef Relaxation lp
    cdef double share, priority, wait
    cdef HeuristicParameters parameters

    cdef int call(self, int timing) except -1 nogil
    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef void adapt(self, double work, bint has_gained) noexcept nogil
    cdef bint has_gained(self, double before) noexcept nogil
    cdef double budget(self, double share, double pivots) noexcept nogil
    cdef void count_work(self, double work) noexcept nogil
    cdef bint has_point(self) noexcept nogil
    cdef bint is_wide(self) noexcept nogil
