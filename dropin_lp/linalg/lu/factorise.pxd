cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.lu.markowitz cimport Markowitz
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse
from dropin_lp.linalg.lu.pivots cimport PivotSequence
from dropin_lp.linalg.lu.singletons cimport Singletons


@cython.final
cdef class Factoriser:
    cdef PivotSequence pivots
    cdef Singletons singletons
    cdef Markowitz markowitz
    cdef DynamicMatrix l_cols, l_rows, u_cols, u_rows
    cdef int n_rows, max_slots, first_in_nucleus, n_entries
    cdef double work

    cdef int allocate(self, Arena arena, int n_rows, int max_slots) except -1 nogil
    cdef int factorise(self, SparseMatrix matrix, Ints basic, double threshold, Pulse pulse) except -1 nogil
    cdef int _replace_dependent(self, Ints basic, int n_cols) noexcept nogil
    cdef int _assemble_lower(self) except -1 nogil
    cdef int _assemble_upper(self, SparseMatrix matrix, Ints basic) except -1 nogil
