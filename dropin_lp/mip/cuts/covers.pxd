cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.cuts.knapsack cimport Knapsack


@cython.final
cdef class Covers:
    cdef Ints order
    cdef Doubles key, lightest
    cdef int n_cover, n_allocated, top
    cdef double excess, margin
    cdef Arena arena
    cdef Knapsack knapsack

    cdef int fit(self) except -1 nogil
    cdef int separate(self) except -1 nogil
    cdef bint _find_cover(self) noexcept nogil
    cdef int _lift_at_once(self) except -1 nogil
    cdef double _lifting(self, double weight, int n_heavy) noexcept nogil
    cdef int _lift_in_sequence(self) except -1 nogil
    cdef void _make_minimal(self) noexcept nogil
    cdef int _best_profit(self, double room) noexcept nogil
    cdef bint _enter(self, int item, int profit) noexcept nogil
    cdef int _emit(self, double rate, double rhs) except -1 nogil
