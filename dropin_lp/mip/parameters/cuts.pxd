cimport cython


@cython.final
cdef class CutParameters:
    cdef public int root_rounds
