from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.buffers cimport ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.handlers.handler cimport ConstraintHandler, readmit
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport Domain


cdef class SpecialOrderedSets(ConstraintHandler):
    cdef object kinds, starts, cols  # the arrays that the pointers borrow
    cdef Ints start, col, kind
    cdef int count

    cdef int propagate(self, Domain domain) except -1 nogil
    cdef bint check(self, Doubles x, double tolerance) noexcept nogil
    cdef bint enforce(self, Doubles x, double tolerance, Domain domain, Branch branch) noexcept nogil
    cdef void round(self, Doubles x, Doubles lower, Doubles upper, Domain leaf) noexcept nogil
    cdef int _heaviest_window(self, int number, Doubles x) noexcept nogil
    cdef double _violation(self, int number, Doubles x) noexcept nogil
    cdef int _first_open(self, int number, Domain domain) noexcept nogil
    cdef bint _split(self, int number, Doubles x, double tolerance, Domain domain, Branch branch) noexcept nogil
