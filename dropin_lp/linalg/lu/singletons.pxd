cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.lu.pivots cimport SINGULAR, PivotSequence


@cython.final
cdef class Singletons:
    cdef PivotSequence pivots
    cdef DynamicMatrix columns, rows
    cdef Ints col_count, row_count, col_sum, row_sum, queue, structurals
    cdef int n_rows, n_logicals, n_structurals, n_upper

    cdef int allocate(self, Arena arena, int n_rows) except -1 nogil
    cdef int eliminate(self, SparseMatrix matrix, Ints basic) except -1 nogil
    cdef int _take_logicals(self, SparseMatrix matrix, Ints basic) noexcept nogil
    cdef int _gather(self, SparseMatrix matrix, Ints basic, int n_entries) except -1 nogil
    cdef void _take_column_singletons(self) noexcept nogil
    cdef void _take_row_singletons(self) noexcept nogil
    cdef bint _pivot(self, int row, int position) noexcept nogil
