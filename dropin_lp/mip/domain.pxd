cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport checked_size


@cython.final
cdef class Domain:
    cdef Arena arena
    cdef Problem problem
    cdef Doubles lower, upper, trail_bounds
    cdef Ints trail_col, changed
    cdef Bytes is_changed
    cdef int n_trail, max_trail, n_changed
    cdef bint is_empty

    cdef int load(self, Problem problem) except -1 nogil
    cdef int narrow(self, int col, double lower, double upper) except -1 nogil
    cdef void undo(self, int mark) noexcept nogil
    cdef int next_changed(self) noexcept nogil
    cdef void _note_change(self, int col) noexcept nogil
