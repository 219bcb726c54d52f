cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buckets cimport Buckets, delist, empty_buckets, enlist
from dropin_lp.linalg.lu.dense cimport DenseBlock
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse
from dropin_lp.linalg.lu.pivots cimport CANCELLED, SINGULAR, PivotSequence
from dropin_lp.linalg.lu.singletons cimport Singletons


@cython.final
cdef class Markowitz:
    cdef PivotSequence pivots
    cdef DynamicMatrix columns, rows, lower, upper
    cdef DenseBlock dense
    cdef Buckets col_buckets, row_buckets
    cdef Doubles col_max, multiplier
    cdef Ints seen
    cdef int n_rows, n_active, pivot_row, pivot_col, stamp
    cdef int64_t n_entries
    cdef double threshold, work

    cdef int allocate(self, Arena arena, int n_rows) except -1 nogil
    cdef int factorise(self, Singletons singletons, Pulse pulse) except -1 nogil
    cdef int _load(self, Singletons singletons) except -1 nogil
    cdef bint _choose_pivot(self) noexcept nogil
    cdef double _search_column(self, int col, double best) noexcept nogil
    cdef double _search_row(self, int row, double best) noexcept nogil
    cdef double _least_pivot(self, int col) noexcept nogil
    cdef int _eliminate(self, int row, int col) except -1 nogil
    cdef int _update_column(self, int col, double factor, int slot) except -1 nogil
    cdef double _take_entry(self, int col, int row) noexcept nogil
    cdef void _forget_entry(self, int row, int col) noexcept nogil


cdef int _next(Buckets buckets, int item, int searched, double best) noexcept nogil
