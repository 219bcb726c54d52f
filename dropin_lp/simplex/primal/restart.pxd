cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.primal.penalty cimport Penalty
from dropin_lp.simplex.state cimport State


cdef void place_at(State state, Doubles x) noexcept nogil
cdef int move_violations_to_rows(State state, Penalty penalty) except -1 nogil
cdef void _set_logicals(State state, Doubles point) noexcept nogil
cdef bint _reduce_residuals(State state, Doubles point) noexcept nogil
cdef double _helpful_step(State state, Doubles point, int col) noexcept nogil
cdef double _violation(State state, int var, double value) noexcept nogil
