from dropin_lp.linalg.native cimport *


cdef void sort_descending(Doubles key, Ints item, int count) noexcept nogil
cdef int find_sorted(Ints values, int first, int end, int value) noexcept nogil
