from dropin_lp.linalg.arena cimport checked_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef int begin_lines(SparseMatrix matrix, int line_length) except -1 nogil
cdef void keep_lines(SparseMatrix matrix, int count) noexcept nogil
cdef int append_entry(SparseMatrix matrix, int index, double value) except -1 nogil
cdef int end_line(SparseMatrix matrix) except -1 nogil
cdef int append_line(SparseMatrix matrix, SparseMatrix source, int line) except -1 nogil
