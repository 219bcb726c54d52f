cimport cython
from dropin_lp.core.tolerances cimport LARGEST_EXACT
from dropin_lp.linalg.native cimport *


cdef double common_divisor(double one, double other) noexcept nogil
cdef double decimal_scale(Doubles values, int count, double noise) noexcept nogil
cdef double decimal_divisor(Doubles values, int count, double noise) noexcept nogil
