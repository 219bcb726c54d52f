cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport int_array, ints_of
from dropin_lp.linalg.cholesky.ordering cimport Ordering
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class AugmentedPattern:
    cdef Arena arena, graph
    cdef readonly SparseMatrix columns, hessian
    cdef SparseMatrix rows
    cdef Ordering ordering
    cdef readonly Supernodes shape
    cdef Ints node_of, kept, start, neighbours, order
    cdef readonly int n_kept, n_needed, n_nodes, n_products, n_constants
    cdef int n_rows
    cdef bint is_linked

    cpdef int advance(self) except -1 nogil
    cdef int _choose_kept(self, int longest, int n_free) except -1 nogil
    cdef bint _is_coupled(self, int j) noexcept nogil
    cdef int _link(self) except -1 nogil
    cdef int _hub_degree(self) noexcept nogil
    cdef void _link_row(self, int row, Ints latest) noexcept nogil
    cdef void _link_column(self, int node) noexcept nogil
