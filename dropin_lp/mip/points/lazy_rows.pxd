cimport cython
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.rows cimport replace_rows
from dropin_lp.core.tolerances cimport SHIFT_ROUNDING
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport double_array, doubles_of, int_array
from dropin_lp.linalg.growth cimport append_entry, append_vector, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.verify.primal cimport is_exact


@cython.final
cdef class LazyRows:
    cdef Arena arena
    cdef readonly SparseMatrix rows
    cdef Doubles rhs
    cdef int capacity
    cdef LazyRows parent
    cdef Ints new_col
    cdef Point fixed

    cdef int update(self) except -1 nogil
    cdef int _carry(self, int row) except -1 nogil
    cdef int _end_row(self, double rhs) except -1 nogil
