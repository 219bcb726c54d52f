cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.scaling cimport power_of_two
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Correction:
    cdef Arena arena
    cdef Simplex simplex
    cdef State state
    cdef Doubles lower, upper, cost, value, error

    cdef void _measure(self) noexcept nogil
    cdef int solve(self) except -1 nogil
    cdef void _swap(self) noexcept nogil
