from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.handlers.handler cimport ConstraintHandler, readmit
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport Domain, OTHER_BOUND


cdef class Indicators(ConstraintHandler):
    cdef Arena arena
    cdef Ints binary, value, slack, first_link
    cdef readonly int count
    cdef int n_cols

    cdef bint check(self, Doubles x, double tolerance) noexcept nogil
    cdef int propagate(self, Domain domain) except -1 nogil
    cdef int follow(self, Domain domain, int first) except -1 nogil
    cdef bint enforce(self, Doubles x, double tolerance, Domain domain, Branch branch) noexcept nogil
    cdef bint block(self, Doubles ray, Domain domain, Branch branch) noexcept nogil
    cdef void round(self, Doubles x, Doubles lower, Doubles upper, Domain leaf) noexcept nogil
    cdef int _switch_off(self, int k, Domain domain) except -1 nogil
    cdef int _close_slack(self, int k, Domain domain) except -1 nogil
    cdef bint _is_open(self, int k, Domain domain) noexcept nogil
    cdef double _violation(self, int first, int value, Doubles x) noexcept nogil
