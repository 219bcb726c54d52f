from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef void choose_scales(SparseMatrix matrix, Doubles row_scale, Doubles col_scale, Doubles scratch) noexcept nogil
cdef double power_of_two(double value) noexcept nogil
cdef void equilibrate_rows(SparseMatrix matrix, Doubles row_scale, Doubles col_scale, Doubles scratch) noexcept nogil
cdef double equilibrate_columns(SparseMatrix matrix, Doubles row_scale, Doubles col_scale) noexcept nogil
cdef void _geometric_pass(SparseMatrix matrix, Doubles row_scale, Doubles scratch) noexcept nogil
