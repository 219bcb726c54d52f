cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.rows cimport replace_rows
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, append_vector, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Cancellation:
    cdef Arena arena
    cdef Problem problem
    cdef SparseMatrix rows, equations, new_rows
    cdef Doubles entry, lower, upper
    cdef Ints listed, hits, met
    cdef int n_listed
    cdef double work

    cdef int _length(self, int row) noexcept nogil
    cdef int _list_equations(self) except -1 nogil
    cdef int _shorten(self, int row) except -1 nogil
    cdef int _load(self, int row) noexcept nogil
    cdef bint _may_serve(self, int equation, int row) noexcept nogil
    cdef bint _cancels(self, int equation, double sign) noexcept nogil
    cdef void _subtract(self, int equation, double sign, int row) noexcept nogil
