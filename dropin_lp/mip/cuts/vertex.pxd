cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.domain cimport Domain


@cython.final
cdef class Vertex:
    cdef Doubles value, lower, upper, largest
    cdef Bytes is_whole
    cdef int n_cols, n_own, n_vars
    cdef Arena arena
    cdef Domain domain
    cdef SparseMatrix rows

    cdef int take(self, Doubles x) except -1 nogil
    cdef double room(self, int var) noexcept nogil
    cdef double fraction(self, int var) noexcept nogil
    @cython.locals(is_whole=bint)
    cdef void _take_row(self, int row) noexcept nogil
