cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *


cdef int DECISION, GLOBAL, STRONG_BRANCHING, FIRST_PROPAGATOR


@cython.final
cdef class Domain:
    cdef Arena arena
    cdef Problem problem
    cdef Doubles lower, upper, trail_bounds
    cdef Ints trail_col, trail_reason, trail_cause, changed
    cdef Bytes is_changed
    cdef int n_trail, max_trail, n_changed, failure_reason, failure_cause
    cdef bint is_empty

    cdef int decide(self, int col, double lower, double upper) except -1 nogil
    cdef int narrow(self, int col, double lower, double upper, int reason, int cause) except -1 nogil
    cdef void fail(self, int reason, int cause) noexcept nogil
    cdef void undo(self, int mark) noexcept nogil
    cdef int next_changed(self) noexcept nogil
    @cython.locals(is_integer=bint)
    cdef bint is_binary(self, int col) noexcept nogil
    cdef bint is_fractional(self, int col, double value, double tolerance) noexcept nogil
    cdef bint is_zero(self, int col) noexcept nogil
    cdef bint excludes_zero(self, int col) noexcept nogil
    cdef void _note_change(self, int col) noexcept nogil
    cdef int _grow_trail(self) except -1 nogil
