from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.conflict_pool cimport ConflictPool
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.propagator cimport Propagator
from dropin_lp.mip.search.worker cimport Worker


cdef class ConflictPropagator(Propagator):
    cdef ConflictPool pool

    cdef int propagate(self, Domain domain) except -1 nogil
    cdef int _apply(self, int number, Domain domain) except -1 nogil
