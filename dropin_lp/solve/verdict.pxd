cimport cython
from dropin_lp.core.codes cimport INFEASIBLE, OPTIMAL, UNBOUNDED
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.solve.doubts cimport optimum_doubt


cpdef object verified(object simplex, int code, Problem problem, Settings settings, bint is_widened=*, bint may_be_wedged=*)
@cython.locals(primal=double, dual=double)
cpdef object verified_optimum(Problem problem, Point point, Settings settings, bint may_be_wedged=*)
cdef void clip(Problem problem, Point point) noexcept
