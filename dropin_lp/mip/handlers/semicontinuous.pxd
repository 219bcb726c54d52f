from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.buffers cimport doubles_of, ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.handlers.handler cimport ConstraintHandler, readmit
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport Domain


cdef class SemiContinuous(ConstraintHandler):
    cdef object cols, lowers, uppers  # the arrays that the pointers borrow
    cdef Ints col
    cdef Doubles lower, upper
    cdef int count

    cdef int propagate(self, Domain domain) except -1 nogil
    cdef bint check(self, Doubles x, double tolerance) noexcept nogil
    cdef bint enforce(self, Doubles x, double tolerance, Domain domain, Branch branch) noexcept nogil
    cdef bint lean(self, Doubles x, double tolerance, bint outwards) noexcept nogil
    cdef void round(self, Doubles x, Doubles lower, Doubles upper, Domain leaf) noexcept nogil
    cdef double _violation(self, int k, double value) noexcept nogil
    cdef bint _is_settled(self, int k, Domain domain) noexcept nogil
