cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.interior.standard cimport StandardForm
from dropin_lp.linalg.cholesky.normal_pattern cimport NormalPattern
from dropin_lp.simplex.solver cimport Simplex


@cython.final
cdef class Plan:
    cdef readonly StandardForm lp
    cdef readonly NormalPattern pattern
    cdef readonly bint is_complete


cdef double _work(NormalPattern pattern, double growth)
cdef int _order(NormalPattern pattern, Monitor monitor) except -1
