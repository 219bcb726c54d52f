from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.points.presolved_incumbent cimport PresolvedIncumbent
from dropin_lp.mip.relaxation.row_sum cimport RowSum
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.presolve.records cimport FIXED_COLUMN, MOVED_BOUNDS, PARALLEL_COLUMN, Record, SINGLETON_ROW, SLACK_COLUMN, SUBSTITUTION


cdef double carry(RowSum cut, double rhs, Incumbent incumbent, Incumbent ancestor) noexcept nogil
cdef double _carry_once(RowSum cut, double rhs, Presolver presolver) noexcept nogil
cdef double _replace(RowSum cut, Record record, History history) noexcept nogil
cdef void _renumber(RowSum cut, Presolver presolver) noexcept nogil
