cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.verify.primal cimport is_exact


@cython.final
cdef class Domination:
    cdef Arena arena
    cdef Problem problem
    cdef SparseMatrix rows
    cdef Doubles slack, excess, entry
    cdef int n_needed
    cdef double work

    cdef void _measure(self, int side) noexcept nogil
    cdef inline double _bound(self, int side) noexcept nogil
    cdef bint _is_open(self, int col) noexcept nogil
    @cython.locals(is_found=bint, shortest=int)
    cdef bint _is_dominated(self, int col) noexcept nogil
    cdef bint _makes_room(self, int row) noexcept nogil
    cdef int _length(self, int row) noexcept nogil
    cdef bint _has_better_in(self, int row, int col) noexcept nogil
    cdef bint _is_as_good(self, int other) noexcept nogil
    cdef bint _leaves_no_use(self, int other, int col) noexcept nogil


cdef bint _is_sharp(double term) noexcept nogil
