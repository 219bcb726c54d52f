cimport cython
from dropin_lp.common.codes cimport *
from dropin_lp.common.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.common.problem cimport Problem
from dropin_lp.linalg.matrix cimport SparseMatrix


cdef void round_integer_bounds(Problem problem, double tolerance) noexcept nogil
cdef double objective_step(Problem problem) noexcept nogil
cdef bint has_indivisible_row(Problem problem, SparseMatrix rows, double tolerance) noexcept nogil
cdef double _common_divisor(double one, double other) noexcept nogil
