from dropin_lp.core.codes cimport *
from dropin_lp.core.random cimport Random
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, Heuristic, IN_TREE
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.tree.worker cimport Worker


cdef class FeasibilityPump(Heuristic):
    cdef Arena arena
    cdef Domain domain
    cdef Random random
    cdef Doubles target, key
    cdef Ints order

    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef int _pump(self, double stop_at) except -1 nogil
    cdef double _usual_cost(self) noexcept nogil
    cdef int _round(self) except -1 nogil
    cdef void _flip(self) noexcept nogil
    cdef void _aim(self, double weight, double unit) noexcept nogil
