from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.presolve.presolver cimport Presolver


cdef class PresolvedIncumbent(Incumbent):
    cdef Incumbent parent
    cdef Presolver presolver
    cdef Point reduced_point, point

    cdef int accept(self) except -1 nogil
    cdef void _inherit_point(self) noexcept nogil
