cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.integers cimport Integers
from dropin_lp.mip.lp.node_lp cimport NodeLp
from dropin_lp.mip.plugin cimport Plugin
from dropin_lp.mip.search.incumbent cimport Incumbent
from dropin_lp.mip.search.worker cimport Worker


cdef int BEFORE_CUTS, AFTER_CUTS, SHORT_TURN, LONG_TURN


@cython.final
cdef class Occasion:
    cdef int timing, turn
    cdef int64_t pivots
    cdef bint had_point


cdef class Heuristic(Plugin):
    cdef Worker worker
    cdef Incumbent incumbent
    cdef Integers integers
    cdef Problem problem
    cdef NodeLp lp

    cdef int64_t call(self, Occasion occasion) except -1 nogil
    cdef bint is_due(self, Occasion occasion) noexcept nogil
    cdef int64_t run(self, int64_t pivots) except -1 nogil
    cdef bint has_point(self) noexcept nogil
    cdef bint is_wide(self) noexcept nogil
