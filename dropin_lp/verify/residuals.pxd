from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.verify.primal cimport PrimalCheck, worse


cpdef tuple residuals(Problem problem, Point point, double primal_tolerance)
cpdef double primal_residual(Problem problem, Point point, double tolerance) except -1
cdef double _measure_primal(PrimalCheck check, Point point, double tolerance) noexcept nogil
cpdef tuple interior_residuals(Problem problem, Point point, double primal_tolerance)
cdef double _measure_dual(Problem problem, Point point, Doubles row_size, double tolerance) noexcept nogil
cdef double _sign_error(double dual, double value, double lower, double upper, double margin) noexcept nogil
cpdef double basis_violation(Problem problem, Point point, double dual_residual) noexcept
cdef double _outside(Bytes status, Doubles value, Doubles lower, Doubles upper, int count) noexcept nogil
cdef double _wrong(Bytes status, Doubles dual, Doubles lower, Doubles upper, int count) noexcept nogil
cdef double _largest(Doubles values, int count) noexcept nogil
