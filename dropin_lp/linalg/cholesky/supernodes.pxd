cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport int_array
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Supernodes:
    cdef Arena arena, scratch
    cdef Ints order, place, parent, counts, first, owner, row_start, rows, start, neighbours
    cdef Words offset
    cdef int n_nodes, n_positive, count, tallest
    cdef readonly double n_entries, flops

    cdef int measure(self, int n_nodes, int n_positive, Ints start, Ints neighbours, Ints order) except -1 nogil
    cdef int lay_out(self) except -1 nogil
    cdef int _find_parents(self) except -1 nogil
    cdef int _postorder(self) except -1 nogil
    cdef int _count_columns(self) except -1 nogil
    cdef void _group_columns(self) noexcept nogil
    cdef bint _extends(self, int first, int col, double n_entries) noexcept nogil
    cdef int _list_rows(self) except -1 nogil


cdef int _root(Ints ancestor, int node) noexcept nogil
