cimport cython
from dropin_lp.active_set.method cimport ActiveSet
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.quadratic cimport Quadratic, QuadraticProblem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.buffers cimport byte_array, double_array
from dropin_lp.solve.warm_start cimport WarmStart
from dropin_lp.verify.certificates cimport proves_infeasible
from dropin_lp.verify.quadratic cimport OptimumCheck


cdef class QpStart(WarmStart):
    cdef ActiveSet engine
    cdef object matrix, hessian
    cdef Point point


@cython.final
cdef class Attempts:
    cdef readonly object model, x0
    cdef readonly Settings settings
    cdef readonly Monitor monitor
    cdef readonly Quadratic quadratic
    cdef readonly QuadraticProblem problem
    cdef readonly bint has_tried_dense, is_warm
    cdef readonly int sense
    cdef WarmStart warm
    cdef ActiveSet engine
    cdef Point checked
    cdef object matrix

    cdef bint is_continuous(self) except -1
    cdef bint suits_active_set(self) except -1
    cpdef object by_active_set(self)
    cpdef object guess(self)
    cdef object next_start(self)
    cdef object _verified(self, Point point, double unit)
    cdef object _proved_infeasible(self, object farkas)
