cimport cython
from dropin_lp.linalg.native cimport *

cdef extern from "Python.h":
    double PyOS_string_to_double(const char* text, char** end, void* overflow_error) except? -1


cdef double parse_decimal(Bytes text, int length) except? -1
cdef double _parse_long(Bytes text, int length) except? -1
cdef double _parse_general(Bytes text, int length) except? -1
