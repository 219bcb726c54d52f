from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.verify.conditioning cimport missed_objective, objective_terms, optimum_condition
from dropin_lp.verify.residuals cimport basis_violation
from dropin_lp.verify.wedges cimport has_thin_wedge


cpdef object optimum_doubt(Problem problem, Point point, double primal, double dual, double tolerance, bint may_be_wedged)
cpdef bint needs_recovery(object solution) except -1
