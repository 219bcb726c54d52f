cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Combination:
    cdef State state
    cdef PackedVector vector
    cdef Ints place
    cdef int count

    cdef int allocate(self) except -1 nogil
    cdef void add(self, int var, double factor) noexcept nogil
    cdef void solve(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef void _add_entry(self, int row, double value) noexcept nogil
