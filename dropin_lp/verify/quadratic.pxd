cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.quadratic cimport QuadraticProblem
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.kernels cimport is_run
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.verify.primal cimport PrimalCheck, worse


@cython.final
cdef class OptimumCheck:
    cdef Arena arena
    cdef QuadraticProblem problem
    cdef Problem linear
    cdef readonly Point point
    cdef Doubles row_size, bent, bent_size
    cdef double primal_tolerance, dual_tolerance, terms, dual_terms
    cdef readonly double primal, dual, gap, objective, condition

    @cython.locals(is_feasible=bint)
    cpdef bint passes(self, double unit, double gap_tolerance) except -1
    cdef double _measure_rows(self) noexcept nogil
    cdef int _measure_objective(self) except -1 nogil
    cdef double _add_terms(self) noexcept nogil
    @cython.locals(is_far=bint)
    cdef void _price_rows(self) noexcept nogil
    @cython.locals(is_small=bint)
    cdef void _price_columns(self) noexcept nogil


cdef void _multiply(SparseMatrix matrix, Doubles x, Doubles image, Doubles size) noexcept nogil
cdef double _dot_with_size(SparseMatrix matrix, int j, Doubles y, Doubles size) noexcept nogil
cdef int _status(double dual, double distance, double size) noexcept nogil
