cimport cython
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.exact.elimination cimport Elimination
from dropin_lp.exact.residues cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport int_array
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class ModularLu:
    cdef Arena arena
    cdef Elimination elimination
    cdef DynamicMatrix l_rows, l_cols, u_rows, u_cols
    cdef Ints work
    cdef Modulus modulus
    cdef int size

    cdef int _assemble(self) except -1 nogil
    cdef void solve(self, Ints rhs, Ints result, bint transposed) noexcept nogil
    cdef void _substitute(self, DynamicMatrix factor, int slot, bint divides) noexcept nogil
