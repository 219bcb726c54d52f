cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.tree.paths cimport Paths, ROOT


@cython.final
cdef class Orbits:
    cdef Arena arena
    cdef SparseMatrix symmetries, moves
    cdef Doubles lower, upper
    cdef Bytes is_broken, is_in_orbit
    cdef Ints orbit
    cdef double work

    cdef void widen(self, Branch branch, Paths paths, int path) noexcept nogil
    cdef void hold_all(self) noexcept nogil
    cdef void single_out(self, int col) noexcept nogil
    cdef void _find_broken(self, Paths paths, int path) noexcept nogil
    cdef int find_orbit(self, int col) noexcept nogil
