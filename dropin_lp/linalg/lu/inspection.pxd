cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of, int_array, ints_of
from dropin_lp.linalg.lu.factors cimport BasisFactor
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse
from dropin_lp.linalg.vector cimport PackedVector


@cython.final
cdef class FactorView:
    cdef Arena arena
    cdef object arrays
    cdef SparseMatrix matrix
    cdef BasisFactor factor
    cdef PackedVector rhs, other, result
    cdef Ints basic
    cdef Doubles second, dense
    cdef int n_rows

    cdef object _unpacked(self)
