from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.row_sum cimport RowSum
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


cdef double clean(RowSum cut, double rhs, SeparationData data) noexcept nogil
cdef double _drop_small_entries(RowSum cut, double rhs, SeparationData data) noexcept nogil
cdef double _tighten(RowSum cut, double rhs, SeparationData data) noexcept nogil
cdef double _scale(RowSum cut, double rhs, SeparationData data) noexcept nogil
