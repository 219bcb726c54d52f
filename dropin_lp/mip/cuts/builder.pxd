cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.cleaning cimport clean
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.pool cimport CutPool
from dropin_lp.mip.relaxation.row_sum cimport RowSum
from dropin_lp.mip.relaxation.separation_data cimport SeparationData
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class CutBuilder:
    cdef CutParameters parameters
    cdef Worker worker
    cdef SeparationData data
    cdef CutPool pool
    cdef RowSum cut

    cdef int offer(self, double rhs) except -1 nogil
    @cython.locals(is_short=bint, is_kept=bint)
    cdef int keep(self, double rhs, double least_distance) except -1 nogil
