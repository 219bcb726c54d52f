cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.kernels cimport add_combination, add_multiple, dot, is_run
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class WorkingFactors:
    cdef Arena arena
    cdef Doubles basis, triangle, scratch
    cdef Py_ssize_t size
    cdef int count

    cdef bint take_column(self, SparseMatrix hessian, int j, double shift) noexcept nogil
    cdef void project_unit(self, int j, Doubles image) noexcept nogil
    cdef void project_row(self, SparseMatrix rows, int i, Doubles image) noexcept nogil
    cdef void project(self, Doubles vector, Doubles image) noexcept nogil
    cdef void combine(self, Doubles weight, int first, int end, Doubles target) noexcept nogil
    cdef void solve(self, Doubles x) noexcept nogil
    cdef void solve_transposed(self, Doubles x) noexcept nogil
    cdef void append(self, Doubles image, Doubles direction, double length) noexcept nogil
    cdef void copy_image(self, int place, Doubles image) noexcept nogil
    cdef void remove(self, int place, Doubles image) noexcept nogil
