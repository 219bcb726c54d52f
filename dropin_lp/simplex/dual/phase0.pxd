cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.dual.method cimport DualSimplex
from dropin_lp.simplex.progress cimport check_limits, report_pivot
from dropin_lp.simplex.state cimport State


cdef int drive_out_zero_slacks(State state, DualSimplex dual) except -1 nogil
cdef int _replacement(State state, DualSimplex dual) noexcept nogil
