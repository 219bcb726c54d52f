cimport cython


@cython.final
cdef class PresolveParameters:
    cdef public int rounds
    cdef public double probing_effort
    cdef public bint reformulates
