from dropin_lp.core.monitor cimport Monitor
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.rounds cimport CutRounds
from dropin_lp.mip.frontier cimport Frontier


cdef int report_progress(Monitor monitor, Frontier frontier, int64_t n_nodes, double bound) except -1 nogil
cdef int report_cuts(Monitor monitor, CutRounds cuts) except -1 nogil
