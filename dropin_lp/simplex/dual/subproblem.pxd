cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.dual.method cimport DualSimplex
from dropin_lp.simplex.state cimport State


@cython.locals(has_lower=bint, has_upper=bint)
cdef int solve_subproblem(State state, DualSimplex dual) except -1 nogil
