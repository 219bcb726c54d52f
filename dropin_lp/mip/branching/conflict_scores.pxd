cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class ConflictScores:
    cdef Arena arena
    cdef Doubles activity
    cdef double total, weight
    cdef int n_cols, n_integers

    cdef void begin_conflict(self) noexcept nogil
    cdef void add(self, int col) noexcept nogil
    cdef double score(self, int col) noexcept nogil
