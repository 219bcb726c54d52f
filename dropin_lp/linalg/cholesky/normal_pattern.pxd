cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport int_array, ints_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.cholesky.ordering cimport Ordering
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes


@cython.final
cdef class NormalPattern:
    cdef Arena arena, graph
    cdef SparseMatrix columns, rows
    cdef Ordering ordering
    cdef readonly Supernodes shape
    cdef Ints node_of, dense, filled, start, neighbours, latest, order
    cdef int n_rows, n_linked, capacity
    cdef readonly int n_dense, n_filled
    cdef readonly double n_products

    cpdef int begin(self, double spread=*) except -1 nogil
    cpdef int advance(self) except -1 nogil
    cdef int _longest_sparse(self, double spread) except -1 nogil
    cdef int _choose_filled(self) except -1 nogil
    cdef int _reserve(self, int node) except -1 nogil
    cdef double _link_row(self, int row) noexcept nogil
    cdef int _link_dense_columns(self) except -1 nogil
