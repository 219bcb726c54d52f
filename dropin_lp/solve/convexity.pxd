from dropin_lp.core.codes cimport RUNNING
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.quadratic cimport SINGLE_PRECISION, QuadraticProblem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.kernels cimport largest_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cpdef int check_convexity(object model, QuadraticProblem problem, Monitor monitor) except -1
cdef int _choose_scales(QuadraticProblem problem, Doubles inverse) noexcept
cdef bint _is_dominant(QuadraticProblem problem, Doubles inverse, Doubles unit) noexcept
cdef tuple _factorise(object model, SparseMatrix hessian, object unit, Monitor monitor)
