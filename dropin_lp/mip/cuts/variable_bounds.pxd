cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class VariableBounds:
    cdef CutParameters parameters
    cdef Ints driver
    cdef Doubles slope, constant, distance
    cdef Arena arena
    cdef SeparationData data
    cdef SparseMatrix implications

    cdef int choose(self) except -1 nogil
    cdef void _from_row(self, int row, int own, int other) noexcept nogil
    cdef void _from_long_row(self, int row, double sign, double rhs) noexcept nogil
    cdef int _heaviest_binary(self, int row, double sign) noexcept nogil
    cdef void _imply(self, int literal, int slot, double implied) noexcept nogil
    cdef void _from_literal(self, int literal) noexcept nogil
    cdef void _consider(self, int slot, int driver, double slope, double constant) noexcept nogil
