from dropin_lp.core.codes cimport INFEASIBLE, OPTIMAL
from dropin_lp.core.tolerances cimport REFINEMENT_ALLOWED, ROUNDING
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.simplex.state cimport State


cpdef int refine(Simplex simplex, double scale) except -1
cpdef bint is_refined(Simplex simplex, double scale) except -1
cdef bint _has_refined_values(State state, double scale, Doubles work) noexcept
cdef bint _has_refined_duals(State state, double scale, Doubles work) noexcept
cdef int solve_correction(Simplex simplex, Doubles lower, Doubles upper, Doubles cost) except -1
