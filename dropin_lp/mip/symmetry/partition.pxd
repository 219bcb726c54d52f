cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.symmetry.graph cimport Graph


@cython.final
cdef class Partition:
    cdef Graph graph
    cdef Ints vertex, place, cell, size, trail, n_touched, touched
    cdef int n_cells, n_done, n_touched_cells
    cdef Doubles key, sort_key
    cdef Arena arena

    cdef void single_out(self, int vertex) noexcept nogil
    cdef bint refine(self, double work_limit) noexcept nogil
    cdef void undo(self, int n_cells) noexcept nogil
    cdef void _touch(self, int vertex, double weight) noexcept nogil
    cdef void _split_touched(self) noexcept nogil
    cdef void _split(self, int cell) noexcept nogil
    cdef void _assign(self, int first, int count, int cell) noexcept nogil
