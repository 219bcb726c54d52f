from dropin_lp.core.monitor cimport Monitor
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.refinement cimport solve_correction
from dropin_lp.simplex.solver cimport Simplex


cpdef object units(Simplex simplex)
cpdef int solve_with(Simplex simplex, object lower, object upper, object cost) except -1
cpdef void count_pivot(Monitor monitor) noexcept
