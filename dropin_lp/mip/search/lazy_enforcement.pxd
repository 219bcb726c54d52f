cimport cython
from dropin_lp.core.tolerances cimport LEAST_NORM
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.points.lazy_rows cimport LazyRows
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.relaxation.pool cimport CutPool
from dropin_lp.mip.relaxation.recall cimport KEPT_ROUNDS, retire_slack_cuts
from dropin_lp.mip.relaxation.row_sum cimport RowSum


@cython.final
cdef class LazyEnforcement:
    cdef Arena arena
    cdef LazyRows known
    cdef Relaxation lp
    cdef CutPool pool
    cdef RowSum cut
    cdef Ints identity, chosen
    cdef int capacity
    cdef Doubles key

    cdef int add_violated(self) except -1 nogil
    cdef int add_all(self) except -1 nogil
    cdef int _add(self, double least_violation) except -1 nogil
    cdef int _update(self) except -1 nogil
    cdef double _violation(self, int row) noexcept nogil
    cdef int _pooled(self, int row) except -1 nogil
