cimport cython
from dropin_lp.common.codes cimport *
from dropin_lp.common.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.common.problem cimport Problem


@cython.final
cdef class Domain:
    cdef Arena arena
    cdef Problem problem
    cdef Doubles lower, upper, root_lower, root_upper
    cdef Ints narrowed, changed
    cdef Bytes is_narrowed, is_changed
    cdef int n_narrowed, n_changed
    cdef bint is_empty

    cdef int load(self, Problem problem) except -1 nogil
    cdef void reset(self) noexcept nogil
    cdef void narrow(self, int col, double lower, double upper) noexcept nogil
    cdef int next_changed(self) noexcept nogil
    cdef void _note_change(self, int col) noexcept nogil
