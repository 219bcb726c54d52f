from dropin_lp.solve.qp_attempts cimport Attempts
from dropin_lp.verify.certificates cimport has_crossed_bounds
