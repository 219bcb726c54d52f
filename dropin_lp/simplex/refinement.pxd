from dropin_lp.core.codes cimport INFEASIBLE, OPTIMAL
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.solver cimport Simplex


cpdef int refine(Simplex simplex, double scale) except -1
cdef int solve_correction(Simplex simplex, Doubles lower, Doubles upper, Doubles cost) except -1
