from dropin_lp.linalg.native cimport *


cdef double dot(Doubles a, Doubles b, int count) noexcept nogil
cdef double largest_size(Doubles a, int count) noexcept nogil
cdef double least_product(Doubles a, Doubles b, int count) noexcept nogil
cdef void add_multiple(Doubles target, double factor, Doubles source, int count) noexcept nogil
