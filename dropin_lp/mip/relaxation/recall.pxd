from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.relaxation.pool cimport CutPool


cdef int KEPT_ROUNDS


cdef void retire_slack_cuts(Relaxation lp) noexcept nogil
cdef void keep_tight_cuts(Relaxation lp, CutPool pool) noexcept nogil
cdef int recall_cuts(Relaxation lp, CutPool pool, Ints tight, int count) except -1 nogil
