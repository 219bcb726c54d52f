from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.gap cimport Gap
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.points.lazy_rows cimport LazyRows


cdef class ModelIncumbent(Incumbent):
    cdef Problem judged
    cdef readonly object separator, ranking

    cdef int accept(self) except -1 nogil
