cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.verify.drift cimport is_adrift
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.buffers cimport doubles_of


cpdef tuple residuals(Problem problem, Point point, double primal_tolerance)
cpdef bint has_crossed_bounds(Problem problem) noexcept nogil
cpdef bint proves_infeasible(Problem problem, object farkas) except -1
cpdef bint proves_unbounded(Problem problem, object ray) except -1
cdef bint is_farkas_proof(Problem problem, Doubles y, double leeway) noexcept nogil
cdef bint _rows_ask_too_much(Problem problem, Doubles y, double leeway) noexcept nogil
cdef bint is_ray(Problem problem, Doubles direction, Doubles scratch) noexcept nogil
cdef double measure_primal(Problem problem, Doubles x, Doubles activity, Doubles size) noexcept nogil
cdef double _measure_dual(Problem problem, Point point, Doubles row_size, double tolerance) noexcept nogil
cdef void _multiply(Problem problem, Doubles x, Doubles activity, Doubles size) noexcept nogil
cdef double _violation(double value, double lower, double upper, double size) noexcept nogil
cdef double _sign_error(double dual, double value, double lower, double upper, double margin) noexcept nogil
cdef bint _leaves_bounds(double rate, double lower, double upper, double noise) noexcept nogil
cdef double _worse(double worst, double error) noexcept nogil
