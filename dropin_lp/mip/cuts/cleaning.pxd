from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.row_sum cimport RowSum
from dropin_lp.mip.cuts.vertex cimport Vertex


cdef double clean(RowSum cut, double side, Vertex vertex) noexcept nogil
cdef double _drop_small_entries(RowSum cut, double side, Vertex vertex) noexcept nogil
cdef double _tighten(RowSum cut, double side, Vertex vertex) noexcept nogil
cdef double _scale(RowSum cut, double side, Vertex vertex) noexcept nogil
