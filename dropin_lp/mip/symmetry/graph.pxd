cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.knowledge cimport Knowledge


@cython.final
cdef class Graph:
    cdef Problem problem
    cdef SparseMatrix edges
    cdef Doubles traits, weight, entry
    cdef int size
    cdef double work
    cdef Arena arena

    cdef double colour(self, int vertex) noexcept nogil
    cdef bint is_symmetry(self, Ints image, Ints moved, int count) noexcept nogil
    cdef bint _is_like(self, int vertex, int other, Ints image) noexcept nogil
    cdef Doubles _add_vertex(self, SparseMatrix matrix, int vector, int shift) except NULL nogil


cdef double hashed(double value) noexcept nogil
