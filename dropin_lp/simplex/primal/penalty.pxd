cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Penalty:
    cdef State state
    cdef Bytes violation_sign
    cdef Doubles split, multipliers
    cdef int count
    cdef double weight, largest_weight
    cdef bint has_costs

    cdef int allocate(self) except -1 nogil
    cdef void begin(self, bint has_costs) noexcept nogil
    cdef void put_outside(self, int var, double value) noexcept nogil
    cdef void cover_basics(self) noexcept nogil
    cdef void release(self, int var) noexcept nogil
    cdef int release_feasible(self) noexcept nogil
    cdef bint raise_weight(self) noexcept nogil
    cdef void give_up_costs(self) noexcept nogil
    cdef void set_costs(self) noexcept nogil
    cdef void _price_violation(self) noexcept nogil
