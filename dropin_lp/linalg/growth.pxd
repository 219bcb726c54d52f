from dropin_lp.linalg.arena cimport checked_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef int begin_vectors(SparseMatrix matrix, int vector_length) except -1 nogil
cdef void keep_vectors(SparseMatrix matrix, int count) noexcept nogil
cdef int append_entry(SparseMatrix matrix, int index, double value) except -1 nogil
cdef int end_vector(SparseMatrix matrix) except -1 nogil
cdef int append_vector(SparseMatrix matrix, SparseMatrix source, int vector) except -1 nogil
