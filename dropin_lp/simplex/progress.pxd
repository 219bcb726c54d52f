cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.simplex.state cimport State


cdef int check_limits(State state) except -1 nogil
cdef int report_pivot(State state, int phase) except -1 nogil
cdef void unscaled_x(State state, Doubles x) noexcept nogil
cdef int _call_back(State state, int phase) except -1
