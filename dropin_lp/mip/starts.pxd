from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.verify.primal cimport PrimalCheck


cpdef Problem with_integers_at(Problem problem, object x)
cpdef Problem widened_to_hold(Problem problem, object x)
cpdef Problem boxed_around(Problem problem, object x, double reach)
