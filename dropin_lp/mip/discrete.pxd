cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.domain cimport Domain


@cython.final
cdef class Discrete:
    cdef Ints integers, semis, set_kind
    cdef int n_integers, n_semis
    cdef double tolerance
    cdef Arena arena
    cdef Problem problem
    cdef SparseMatrix sets

    cdef double fixed_share(self, Doubles lower, Doubles upper) noexcept nogil
    cdef double gap_depth(self, int col, double value) noexcept nogil
    cdef bint spans_gap(self, int col, Domain domain) noexcept nogil
    cdef int heaviest_window(self, int number, Doubles x) noexcept nogil
    cdef double set_excess(self, int number, Doubles x) noexcept nogil
    cdef void round_point(self, Doubles x, Doubles lower, Doubles upper, Domain leaf) noexcept nogil
    cdef int _first_open(self, int number, Domain domain) noexcept nogil
