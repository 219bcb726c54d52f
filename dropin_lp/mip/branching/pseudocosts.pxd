cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Pseudocosts:
    cdef Doubles total, count
    cdef int overall
    cdef Arena arena

    cdef void observe(self, int col, double distance, double gain) noexcept nogil
    cdef void inherit(self, int col, Pseudocosts other, int source) noexcept nogil
    cdef double n_observed(self, int col) noexcept nogil
    cdef double score(self, int col, double down, double up) noexcept nogil
    cdef double mean(self, int col, int up) noexcept nogil
