cimport cython
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.solve.doubts cimport needs_recovery
from dropin_lp.solve.lp_units cimport as_users, put_within_bounds, units_to_try
from dropin_lp.solve.verdict cimport verified
from dropin_lp.solve.warm_start cimport Findings, WarmStart


cpdef tuple solve(Problem problem, Settings settings, Monitor monitor, WarmStart warm, object x0)
@cython.locals(settings=Settings, monitor=Monitor)
cdef tuple _solve(Problem problem, object method, WarmStart warm, object x0, Findings findings)
cdef object _solve_in(object units, Problem problem, object method, object first, Findings findings)
