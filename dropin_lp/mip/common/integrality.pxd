cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.divisors cimport common_divisor, decimal_divisor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.potentials cimport mark_potentials


cpdef void round_integer_bounds(Problem problem, double tolerance) noexcept nogil
cdef int _mark_once(Problem problem, SparseMatrix rows, Arena arena) except -1 nogil
@cython.locals(has_integral_limits=bint, fits=bint)
cdef bint _is_implied(Problem problem, int col, Ints n_loose, Doubles step) noexcept nogil
cdef bint _is_integral(double value) noexcept nogil
cdef double objective_step(Problem problem) noexcept nogil
cdef bint has_indivisible_row(Problem problem, SparseMatrix rows, double tolerance) noexcept nogil
cdef bint _has_only_integers(Problem problem, SparseMatrix rows, int row) noexcept nogil
cpdef bint has_large_equation(Problem problem, double least) noexcept
cdef double _finite_terms(Problem problem, SparseMatrix rows, int row) noexcept nogil
