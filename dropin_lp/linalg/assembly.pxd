from dropin_lp.linalg.buffers cimport doubles_of, ints_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef int _gather_rows(SparseMatrix by_rows, Ints rows, Ints cols, Doubles values, int count) except -1 nogil
cdef void _merge_duplicates(SparseMatrix matrix) noexcept nogil
