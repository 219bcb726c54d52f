cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.presolving.rule cimport Rule
from dropin_lp.presolve.records cimport UP, sign
from dropin_lp.verify.primal cimport is_exact


cdef class Domination(Rule):
    cdef Bytes is_sharp
    cdef Doubles entry
    cdef int n_needed

    cdef int apply(self) except -1 nogil
    cdef bint _has_sharp_terms(self, int row) noexcept nogil
    cdef bint _is_open(self, int col) noexcept nogil
    cdef bint _is_dominated(self, int col) noexcept nogil
    cdef bint _makes_room(self, int row) noexcept nogil
    cdef bint _is_bounded(self, int row, int direction) noexcept nogil
    cdef bint _has_better_in(self, int row, int col) noexcept nogil
    cdef bint _is_as_good(self, int other) noexcept nogil
    @cython.locals(is_idle=bint)
    cdef bint _leaves_no_use(self, int other, int col) noexcept nogil


cdef bint _is_sharp(double term) noexcept nogil
