cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.structs cimport Change, Changes


cdef int DECISION, GIVEN, CLAUSE, INEQUALITY, OTHER_BOUND, FIRST_PLUG_IN


@cython.final
cdef class Domain:
    cdef Problem problem
    cdef Doubles lower, upper, low, root_low
    cdef Ints latest, changed
    cdef Changes trail
    cdef int n_trail, max_trail, n_changed, failure_reason, failure_cause
    cdef Bytes is_changed
    cdef bint is_empty
    cdef double work
    cdef Arena arena

    cdef void reset(self, int col, double lower, double upper) noexcept nogil
    cdef int decide(self, int col, double lower, double upper) except -1 nogil
    cdef int narrow(self, int col, double lower, double upper, int reason, int cause) except -1 nogil
    cdef int push(self, int slot, double bound, int reason, int cause) except -1 nogil
    cdef void fail(self, int reason, int cause) noexcept nogil
    cdef void undo(self, int mark) noexcept nogil
    cdef void commit(self) noexcept nogil
    cdef int level(self) noexcept nogil
    cdef int repeats(self, int slot) noexcept nogil
    cdef int next_changed(self) noexcept nogil
    @cython.locals(is_integer=bint)
    cdef bint is_binary(self, int col) noexcept nogil
    cdef bint is_fractional(self, int col, double value, double tolerance) noexcept nogil
    cdef bint is_zero(self, int col) noexcept nogil
    cdef bint excludes_zero(self, int col) noexcept nogil
    cdef inline void _set(self, int slot, double bound) noexcept nogil
    cdef int _grow_trail(self) except -1 nogil
