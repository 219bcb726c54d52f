cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of, ints_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class EntryLog:
    cdef Arena arena
    cdef object base
    cdef Py_ssize_t n_base, size, room, n_replacing
    cdef Ints rows, cols
    cdef Doubles values
    cdef Bytes replaces
    cdef readonly set changed_cols
    cdef list gone_rows, gone_cols

    cdef int open(self, dict fields) except -1
    cdef void append(self, int row, int col, double value, bint replaces) noexcept
    cdef bint may_delete(self, dict fields) except -1
    @cython.locals(low=int, high=int, middle=int)
    cdef int delete(self, int place, bint is_row) except -1
    cdef int _drop_deleted(self) except -1
    cdef int extend(self, object rows, object cols, object values, bint replaces) except -1
    cpdef int publish(self, dict fields) except -1
    cdef int reserve(self, Py_ssize_t n_more) except -1
    cdef int _merge(self, SparseMatrix old, Ints order, int n_cols, Ints start, Ints index, Doubles value) noexcept


cdef Ints _sorted_by(Arena arena, Ints key, int n_keys, Ints order, int count) except NULL
