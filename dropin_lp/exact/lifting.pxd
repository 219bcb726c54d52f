cimport cython
from dropin_lp.core.codes cimport RUNNING
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.exact.modular_lu cimport ModularLu
from dropin_lp.exact.residues cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport ints_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Lifting:
    cdef Arena arena
    cdef ModularLu lu
    cdef Monitor monitor
    cdef SparseMatrix low, high, rhs
    cdef object arrays
    cdef bint transposed
    cdef long long* carry
    cdef Ints target
    cdef readonly int n_idle

    cdef void _step(self, Ints digits, Ints factor) noexcept nogil
    cdef Division _row_times(self, SparseMatrix matrix, int row, Ints vector) noexcept nogil
