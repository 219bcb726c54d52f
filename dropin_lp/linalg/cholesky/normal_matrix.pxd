from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.cholesky.gram cimport Gram
from dropin_lp.linalg.cholesky.normal_pattern cimport NormalPattern
from dropin_lp.linalg.cholesky.solver cimport Entries
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef class NormalMatrix(Entries):
    cdef Arena arena
    cdef NormalPattern pattern
    cdef Supernodes shape
    cdef Gram gram
    cdef SparseMatrix columns, rows
    cdef Doubles weight, border
    cdef Ints tail, original, node_of, filled

    cdef bint prepare(self) noexcept nogil
    cdef void write_panel(self, int s, Doubles panel, Ints local) noexcept nogil
    cdef int _permute(self) except -1 nogil
    cdef int _keep_unfilled(self) except -1 nogil
    cdef void _add_row(self, int row, Doubles column, Ints local) noexcept nogil
    cdef void set_weights(self, Doubles weight, Doubles border) noexcept nogil
    cdef int _renumber_columns(self) except -1 nogil
