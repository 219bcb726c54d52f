cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.pool cimport CutPool
from dropin_lp.mip.cuts.vertex cimport Vertex
from dropin_lp.mip.probing cimport is_binary


@cython.final
cdef class VariableBounds:
    cdef Ints driver
    cdef Doubles slope, constant, distance
    cdef Arena arena
    cdef Vertex vertex
    cdef SparseMatrix implications
    cdef CutPool pool

    cdef int choose(self) except -1 nogil
    cdef void _from_row(self, int row, int own, int other) noexcept nogil
    cdef int _from_literal(self, int literal) except -1 nogil
    cdef void _consider(self, int slot, int driver, double slope, double constant) noexcept nogil
    cdef double _gap(self, int slot, int driver, double slope, double constant) noexcept nogil
