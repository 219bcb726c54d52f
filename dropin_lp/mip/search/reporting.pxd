from dropin_lp.linalg.native cimport *
from dropin_lp.mip.lp.node_lp cimport NodeLp
from dropin_lp.mip.search.shared cimport Shared


cdef int report_progress(Shared shared, double held_bound) except -1 nogil
cdef int report_cuts(Shared shared, NodeLp lp, int n_rounds) except -1 nogil
