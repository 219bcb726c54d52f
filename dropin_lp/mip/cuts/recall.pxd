from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.pool cimport CutPool
from dropin_lp.mip.lp.node_lp cimport NodeLp


cdef int KEPT_ROUNDS


cdef void retire_slack_cuts(NodeLp lp) noexcept nogil
cdef void keep_tight_cuts(NodeLp lp, CutPool pool) noexcept nogil
cdef int recall_cuts(NodeLp lp, CutPool pool, Ints tight, int count) except -1 nogil
