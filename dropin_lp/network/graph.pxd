cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport PROPORTIONAL
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Graph:
    cdef Arena arena
    cdef Problem problem
    cdef int root, n_arcs
    cdef Ints tail, head
    cdef Doubles cost, row_scale

    cdef double scale(self, int arc) noexcept nogil
    cdef double lower(self, int arc) noexcept nogil
    cdef double upper(self, int arc) noexcept nogil
    cdef bint _has_short_columns(self) noexcept nogil
    cdef int _find_scales(self) except -1 nogil
    cdef int _find_arcs(self) except -1 nogil


cdef inline int _leader(int row, Ints leader, Doubles scale) noexcept nogil
