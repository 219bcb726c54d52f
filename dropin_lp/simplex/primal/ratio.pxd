cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.state cimport State


@cython.final
cdef class PrimalRatioTest:
    cdef State state
    cdef Ints candidates
    cdef double step, pivot

    cdef int allocate(self) except -1 nogil
    cdef int choose(self, PackedVector column, double direction, double room) noexcept nogil
