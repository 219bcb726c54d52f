from dropin_lp.linalg.native cimport *
from dropin_lp.mip.presolving.rule cimport Rule
from dropin_lp.presolve.records cimport DOWN, UP
from dropin_lp.presolve.substitution cimport tie_to_binary
from dropin_lp.verify.primal cimport is_exact


cdef class CliqueRules(Rule):
    cdef Doubles unit
    cdef Ints n_shared, chosen, common, stamp
    cdef Bytes is_chosen
    cdef int n_stamps

    cdef int apply(self) except -1 nogil
    cdef bint _is_open(self, int literal) noexcept nogil
    cdef int _substitute(self, int col) except -1 nogil
    cdef void _refute(self, int literal) noexcept nogil
    cdef double _unit(self, int row) noexcept nogil
    cdef bint _is_one_sided(self, int row) noexcept nogil
    cdef int _extend(self, int row) except -1 nogil
    cdef int _intersect(self, int literal, int n_common) except -1 nogil
    cdef int _merge(self, int row, int count) except -1 nogil
