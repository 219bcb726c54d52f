from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.plugin cimport Plugin
from dropin_lp.mip.propagation.domain cimport Domain


cdef class Propagator(Plugin):
    cdef int reason
    cdef bint needs_lp

    cdef int call(self, Domain domain) except -1 nogil
    cdef int propagate(self, Domain domain) except -1 nogil
