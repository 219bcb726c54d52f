# The C names that compiled modules use. native.pyi describes the same names to mypy.
from libc.math cimport INFINITY, fabs, floor, ceil, sqrt, ldexp, log2
from libc.stdint cimport int8_t, int64_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

ctypedef double* Doubles
ctypedef int* Ints
ctypedef int8_t* Bytes
ctypedef uint64_t* Words
ctypedef void* Address

ctypedef fused Element:
    double
    int
    int8_t
    uint64_t

cdef extern from *:
    const bint CHECKED "DROPIN_CHECKED"
    int lowest_bit "DROPIN_LOWEST_BIT"(uint64_t word) noexcept nogil
    int leading_zeros "DROPIN_LEADING_ZEROS"(uint64_t word) noexcept nogil


cdef inline void zero(Element* target, Py_ssize_t count) noexcept nogil:
    memset(target, 0, count * sizeof(Element))


cdef inline void copy(Element* target, Element* source, Py_ssize_t count) noexcept nogil:
    if count > 0:
        memcpy(target, source, count * sizeof(Element))


cdef inline void fill_ints(int* target, Py_ssize_t count, int value) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        target[i] = value


cdef inline void fill_doubles(double* target, Py_ssize_t count, double value) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(count):
        target[i] = value


cdef inline uint64_t bit(int position) noexcept nogil:
    return (<uint64_t> 1) << (position & 63)


cdef inline int highest_bit(uint64_t word) noexcept nogil:
    return 63 ^ leading_zeros(word)


cdef inline int one_if(bint condition) noexcept nogil:
    # For counting without a branch. Adding a bool itself would defeat Cython's type inference.
    return condition
