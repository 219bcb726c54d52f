cimport cython
from dropin_lp.core.tolerances cimport ROUNDING, SUM_NOISE
from dropin_lp.interior.standard cimport StandardForm
from dropin_lp.linalg.kernels cimport add_multiple, dot, dot_columns, largest_size
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Iterate:
    cdef Arena arena
    cdef StandardForm lp
    cdef Doubles x, y, z, row_residual, box_residual, dual_residual, gradient, best
    cdef int size, n_pairs
    cdef double mu, objective, rhs_size, cost_size, row_error, primal_error, dual_error, gap

    cdef void measure(self) noexcept nogil
    cdef double update_gradient(self) noexcept nogil
    cdef double error(self) noexcept nogil
    cdef double indecision(self) noexcept nogil
    cdef void save(self) noexcept nogil
    cdef void restore(self) noexcept nogil
