cimport cython
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.solve.verdict cimport clip, verified_optimum
from dropin_lp.solve.warm_start cimport Findings
from dropin_lp.verify.clearance cimport is_clear_in_any_units, is_within_bounds
from dropin_lp.verify.residuals cimport primal_residual


@cython.locals(is_unsure=bint, primal=double, dual=double)
cdef object units_to_try(Problem problem, object solution, Settings settings, Findings findings)
cdef object as_users(object units, Problem problem, object found, Settings settings)
cdef int put_within_bounds(Problem problem, object solution, double tolerance) except -1
cdef bint _holds_in(object units, object solution, Settings settings) except -1
cdef Point _point_at(Problem problem, object x)
