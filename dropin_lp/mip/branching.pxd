cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.discrete cimport Discrete
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.pseudocosts cimport Pseudocosts
from dropin_lp.mip.tree cimport Tree


@cython.final
cdef class Branching:
    cdef Discrete discrete
    cdef Domain domain
    cdef Pseudocosts pseudocosts, deductions
    cdef int col, set_number, split
    cdef double below, above, value
    cdef bint is_fractional, prefers_up

    cdef bint choose_violated(self, Doubles x, double tolerance) noexcept nogil
    cdef bint choose_open_condition(self) noexcept nogil
    cdef bint choose_open_integer(self, Doubles x) noexcept nogil
    cdef int extend(self, Tree tree, int path, bint up) except -1 nogil
    cdef double score(self, int col, double value) noexcept nogil
    cdef void split_fraction(self, int col, double value) noexcept nogil
    cdef bint _choose_integer(self, Doubles x, double tolerance) noexcept nogil
    cdef int _worst_leak(self, Doubles x, int otherwise) noexcept nogil
    cdef bint _choose_semi(self, Doubles x, double tolerance) noexcept nogil
    @cython.locals(found=bint)
    cdef bint _choose_set(self, Doubles x, double tolerance) noexcept nogil
    cdef void _split_column(self, int col, double below, double above, double value) noexcept nogil
    cdef void _split_gap(self, int col, double value) noexcept nogil
    cdef bint _split_set(self, int number, Doubles x, double tolerance) noexcept nogil
    cdef bint _is_open(self, int col) noexcept nogil


cdef bint is_fractional(Domain domain, int col, double value, double tolerance) noexcept nogil
