cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport Heuristic, LONG_TURN, Occasion, SHORT_TURN
from dropin_lp.mip.plugin cimport PluginList
from dropin_lp.mip.search.worker cimport Worker


@cython.final
cdef class HeuristicSchedule:
    cdef Worker worker
    cdef Occasion occasion
    cdef readonly PluginList heuristics
    cdef int64_t spent, last_turn

    cdef int at_root(self, int timing) except -1 nogil
    cdef int in_tree(self, bint starts_plunge) except -1 nogil
    cdef int64_t _call_all(self, int timing, int64_t pivots) except -1 nogil
