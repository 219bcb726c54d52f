from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef double dot(Doubles a, Doubles b, int count) noexcept nogil
cdef double largest_size(Doubles a, int count) noexcept nogil
cdef double least_product(Doubles a, Doubles b, int count) noexcept nogil
cdef void add_multiple(Doubles target, double factor, Doubles source, int count) noexcept nogil
cdef void add_combination(Doubles target, Doubles vectors, Py_ssize_t stride, Doubles weight, int n_vectors, int count) noexcept nogil
cdef bint is_run(SparseMatrix matrix, int j) noexcept nogil
cdef double dot_column(SparseMatrix matrix, int j, Doubles x) noexcept nogil
cdef void add_column(SparseMatrix matrix, int j, double factor, Doubles target) noexcept nogil
cdef void dot_columns(SparseMatrix matrix, Doubles x, Doubles result) noexcept nogil
cdef void add_columns(SparseMatrix matrix, Doubles weight, Doubles result) noexcept nogil
cdef void copy_diagonal(SparseMatrix matrix, Doubles diagonal) noexcept nogil
cdef void sort_by_key(Ints key, int count, int n_keys, Ints order, Ints start) noexcept nogil
cdef void multiply_both_ways(SparseMatrix matrix, Doubles x, Doubles y, Doubles by_row, Doubles by_col) noexcept nogil
