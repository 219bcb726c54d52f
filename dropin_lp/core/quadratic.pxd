cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.kernels cimport copy_diagonal, dot_columns
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *

cdef double SINGLE_PRECISION


@cython.final
cdef class Quadratic:
    cdef readonly object matrix
    cdef public int convex_sense
    cdef public bint is_rough
    cdef object negated

    cpdef object columns(self, int n_cols, bint negate=*)


@cython.final
cdef class QuadraticProblem:
    cdef Arena arena
    cdef readonly Problem linear
    cdef readonly SparseMatrix hessian
    cdef readonly object matrix
    cdef Doubles curvature
    cdef readonly int n_curved

    cdef double lower(self, int var) noexcept nogil
    cdef double upper(self, int var) noexcept nogil


cdef bint _is_symmetric(SparseMatrix matrix) except -1
cdef object _symmetric_part(SparseMatrix matrix)
cdef bint _differ(double one, double other, double diagonals) noexcept
