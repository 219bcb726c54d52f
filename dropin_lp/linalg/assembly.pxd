from dropin_lp.linalg.buffers cimport doubles_of, ints_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef int _gather_rows(SparseMatrix by_rows, Ints rows, Ints cols, Doubles values, int count) except -1 nogil
cdef void _merge_duplicates(SparseMatrix matrix) noexcept nogil
cdef bint is_canonical(int n_rows, int n_cols, object starts, object rows, object values) except -1
cdef Py_ssize_t count_by_column(Doubles entries, Py_ssize_t n_rows, Py_ssize_t n_cols, Doubles counts) noexcept
cdef tuple compress_dense(Doubles entries, Py_ssize_t n_rows, Py_ssize_t n_cols, Doubles counts, Py_ssize_t total)
cdef tuple _new_arrays(Py_ssize_t n_cols, Py_ssize_t count)
