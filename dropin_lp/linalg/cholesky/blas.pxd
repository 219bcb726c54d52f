from cpython.pycapsule cimport PyCapsule_GetName, PyCapsule_GetPointer
from dropin_lp.linalg.native cimport *

ctypedef void (*Gemm)(
    char*, char*, Ints, Ints, Ints, Doubles, Doubles, Ints, Doubles, Ints, Doubles, Doubles, Ints
) noexcept nogil
ctypedef void (*Gemv)(
    char*, Ints, Ints, Doubles, Doubles, Ints, Doubles, Ints, Doubles, Doubles, Ints
) noexcept nogil

cdef Gemm dgemm
cdef Gemv dgemv

cdef Address _function(str name) except NULL
cdef void subtract_product(int height, int width, int depth, Doubles left, int stride, double keep, Doubles target, int target_stride) noexcept nogil
cdef void subtract_signed(int height, int width, int depth, Doubles left, int stride, Doubles sign, Doubles scratch, double keep, Doubles target, int target_stride) noexcept nogil
cdef void _add_product(int height, int width, int depth, double factor, Doubles left, int stride, Doubles right, int right_stride, double keep, Doubles target, int target_stride) noexcept nogil
cdef void subtract_columns(int height, int width, Doubles matrix, int stride, Doubles x, Doubles target) noexcept nogil
cdef void subtract_dots(int height, int width, Doubles matrix, int stride, Doubles x, Doubles target) noexcept nogil
cdef void _subtract_image(char* form, int height, int width, Doubles matrix, int stride, Doubles x, Doubles target) noexcept nogil
