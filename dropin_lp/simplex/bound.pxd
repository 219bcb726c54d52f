cimport cython
from dropin_lp.core.tolerances cimport FINEST_TOLERANCE, HUGE_BOUND, SUM_NOISE
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.state cimport State


cdef double dual_bound(State state, double room) noexcept nogil
cdef double _least_term(State state, int var) noexcept nogil
