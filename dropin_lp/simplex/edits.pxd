cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.dual.weights cimport DualWeights
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Inheritance:
    cdef Arena arena
    cdef Doubles scale, weight
    cdef Ints position
    cdef Bytes status
    cdef bint keeps_factors

    cdef int gather(self, State state, DualWeights weights, Ints origin, int n_rows, int n_cols) except -1 nogil
    cdef void hand_over(self, State state, DualWeights weights) noexcept nogil
