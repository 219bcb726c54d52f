from dropin_lp.core.tolerances cimport *
from dropin_lp.mip.cuts.separator cimport Separator


cdef class ImpliedBounds(Separator):
    cdef double separate(self, double work_limit) except -1.0 nogil
