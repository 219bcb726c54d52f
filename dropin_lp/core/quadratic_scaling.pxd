cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.quadratic cimport QuadraticProblem
from dropin_lp.core.scaling cimport equilibrate_columns, equilibrate_rows, power_of_two
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class QuadraticScaling:
    cdef Arena arena
    cdef QuadraticProblem problem
    cdef Doubles scale, reach
    cdef readonly double cost_scale
    cdef double mean_cost, mean_curvature

    cdef int _equilibrate(self) except -1
    cdef double _spread_of_roots(self) noexcept nogil
    cdef SparseMatrix _stacked(self)
    cdef void _measure_objective(self) noexcept nogil
    cdef double _typical_value(self) noexcept nogil


cdef double _spread(SparseMatrix matrix) noexcept nogil
cdef int _balance(SparseMatrix matrix, Doubles col_scale) except -1
cdef double _nearest_power(double value) noexcept nogil
