cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport DECISION, GIVEN
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.tree.paths cimport Paths, ROOT


@cython.final
cdef class Position:
    cdef Ints record, mark
    cdef int depth, capacity
    cdef Arena arena
    cdef Paths paths
    cdef Engine engine

    cdef void retreat_towards(self, int path) noexcept nogil
    cdef int advance(self, int path) except -1 nogil
    cdef int path(self) noexcept nogil
    cdef void _move(self, int path) noexcept nogil
