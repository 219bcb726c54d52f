cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.lu.factors cimport BasisFactor
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Snapshot:
    cdef Arena arena
    cdef BasisFactor factor
    cdef Doubles x, move, weight, x_basic
    cdef Bytes visibility
    cdef int64_t n_moves
    cdef Ints basic, position, between
    cdef Doubles reduced_costs
    cdef int n_between

    cdef int allocate(self, int n_rows, int n_vars) except -1 nogil
    cdef int take(self, State state, Doubles weight) except -1 nogil
    cdef int restore(self, State state, Doubles weight) except -1 nogil
