cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.plugin cimport PluginList
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, Heuristic, IN_TREE
from dropin_lp.mip.parameters.heuristics cimport HeuristicParameters
from dropin_lp.mip.tree.reporting cimport Reporter
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class HeuristicSchedule:
    cdef Worker worker
    cdef Reporter reporter
    cdef readonly object roster
    cdef PluginList heuristics
    cdef double next_start
    cdef double last_turn
    cdef HeuristicParameters parameters

    cdef int at_root(self, int timing) except -1 nogil
    cdef int in_tree(self, bint starts_plunge) except -1 nogil
    cdef int take_turns(self, int timing) except -1 nogil
    cdef int skip_to_next_turn(self) except -1 nogil
    cdef int _start_due(self) except -1 nogil
    cdef void _wait(self, Heuristic heuristic) noexcept nogil
    cdef int _call_if_due(self, Heuristic heuristic, int timing, double passed) except -1 nogil
    cdef int _call(self, Heuristic heuristic, int timing) except -1 nogil
