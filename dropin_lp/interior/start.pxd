from dropin_lp.core.codes cimport *
from dropin_lp.interior.iterate cimport Iterate
from dropin_lp.interior.newton cimport Newton
from dropin_lp.linalg.kernels cimport add_multiple, dot
from dropin_lp.linalg.native cimport *


cdef int start(Iterate point, Newton newton) except -1 nogil
cdef void _least_squares(Iterate point, Newton newton) noexcept nogil
cdef double _make_positive(Doubles values, int count, double margin) noexcept nogil
cdef void _shift(Doubles values, int count, double shift) noexcept nogil
