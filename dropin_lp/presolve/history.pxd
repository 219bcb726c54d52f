cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.records cimport Record, RecordFields
from dropin_lp.presolve.work_matrix cimport SparseVectors


@cython.final
cdef class History:
    cdef Arena arena
    cdef bint with_basis
    cdef Record records
    cdef int n_records, max_records
    cdef Ints index
    cdef Doubles value
    cdef int n_entries, max_entries

    cdef Record add(self, int kind, int row, int col) except NULL nogil
    cdef int save_row(self, Record record, SparseVectors rows) except -1 nogil
    cdef int save_col(self, Record record, SparseVectors cols) except -1 nogil
    cdef int save_entry(self, Record record, int col, double value) except -1 nogil
    cdef double row_product(self, Record record, Doubles x) noexcept nogil
    cdef double col_product(self, Record record, Doubles row_duals) noexcept nogil
    cdef double _product(self, int start, int end, Doubles vector) noexcept nogil
    cdef int _reserve(self, int length) except -1 nogil
    cdef int _save(self, SparseVectors vectors, int vector, int omitted) except -1 nogil
