from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.handlers.handler cimport ConstraintHandler
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, Heuristic, IN_TREE
from dropin_lp.mip.tree.worker cimport Worker


cdef class Rounding(Heuristic):
    cdef Arena arena
    cdef Doubles x, activity

    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef int _lean(self, bint outwards) except -1 nogil
    cdef void _descend(self) noexcept nogil
    cdef bint _move(self, int col, double target) noexcept nogil
