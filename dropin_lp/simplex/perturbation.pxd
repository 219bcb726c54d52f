cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.state cimport State


cdef void perturb_costs(State state) noexcept nogil
cdef int restore_dual_feasibility(State state, bint may_shift) noexcept nogil
cdef void shift_wrong_costs(State state) noexcept nogil
cdef void perturb_bounds(State state) noexcept nogil
cdef void shift_violated_bounds(State state) noexcept nogil
cdef double _count_weight(int count) noexcept nogil
