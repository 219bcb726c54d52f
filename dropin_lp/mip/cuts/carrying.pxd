from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.row_sum cimport RowSum
from dropin_lp.mip.search.incumbent cimport Incumbent
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.presolve.records cimport *


cdef double carry(RowSum cut, double rhs, Incumbent incumbent, Incumbent ancestor) noexcept nogil
cdef double _replace(RowSum cut, Record record, History history) noexcept nogil
cdef void _renumber(RowSum cut, Presolver presolver) noexcept nogil
