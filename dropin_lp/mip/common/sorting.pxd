from dropin_lp.linalg.native cimport *


cdef void sort_descending(Doubles key, Ints item, int count) noexcept nogil
cdef int find_sorted(Ints values, int first, int end, int value) noexcept nogil
cdef void _quicksort(Doubles key, Ints item, int count) noexcept nogil
cdef int _split(Doubles key, Ints item, int count) noexcept nogil
cdef void _shell_sort(Doubles key, Ints item, int count) noexcept nogil
