from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.data cimport SeparationData
from dropin_lp.mip.cuts.row_sum cimport RowSum


cdef double clean(RowSum cut, double rhs, SeparationData data) noexcept nogil
cdef double _drop_small_entries(RowSum cut, double rhs, SeparationData data) noexcept nogil
cdef double _tighten(RowSum cut, double rhs, SeparationData data) noexcept nogil
cdef double _scale(RowSum cut, double rhs, SeparationData data) noexcept nogil
