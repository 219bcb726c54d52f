from dropin_lp.linalg.native cimport *


cdef double parse_decimal(Bytes text, int length) except? -1
cdef double _parse_general(Bytes text, int length) except? -1
