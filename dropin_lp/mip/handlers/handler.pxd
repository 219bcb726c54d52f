from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.propagator cimport Propagator


cdef class ConstraintHandler(Propagator):
    cdef bint is_last

    cdef int follow(self, Domain domain, int first) except -1 nogil
    cdef bint check(self, Doubles x, double tolerance) noexcept nogil
    cdef bint enforce(self, Doubles x, double tolerance, Domain domain, Branch branch) noexcept nogil
    cdef bint lean(self, Doubles x, double tolerance, bint outwards) noexcept nogil
    cdef bint block(self, Doubles ray, Domain domain, Branch branch) noexcept nogil
    cdef void round(self, Doubles x, Doubles lower, Doubles upper, Domain leaf) noexcept nogil


cdef void readmit(Problem problem, int col, double value) noexcept nogil
