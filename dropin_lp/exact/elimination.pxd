cimport cython
from dropin_lp.core.codes cimport RUNNING
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.exact.residues cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buckets cimport Buckets, delist, empty_buckets, enlist
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Elimination:
    cdef Arena arena
    cdef Modulus modulus
    cdef DynamicMatrix rows, patterns, multipliers
    cdef Buckets buckets[2]
    cdef Ints height, slot_of_row, slot_of_col, inverse_pivot, pivot_entry, seen
    cdef int size, rank, pivot_row, pivot_col

    cdef int run(self, SparseMatrix matrix, Monitor monitor) except -1 nogil
    cdef int _load(self, SparseMatrix matrix) except -1 nogil
    cdef bint _choose_pivot(self) noexcept nogil
    cdef double _consider(self, int row, int col, double best) noexcept nogil
    cdef int _eliminate(self, int row, int col) except -1 nogil
    cdef int _subtract(self, int row, int64_t factor, int pivot_row) except -1 nogil
    cdef int _note_entry(self, int row, int col) except -1 nogil
    cdef void _forget_entry(self, int row, int col) noexcept nogil
    cdef int64_t _take_entry(self, int row, int col) noexcept nogil
    cdef int _width(self, int row) noexcept nogil


cdef void _append(DynamicMatrix pool, int vector, int index, double value) noexcept nogil
