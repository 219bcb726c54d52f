from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.cutoff cimport Cutoff
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.propagator cimport Propagator
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.tree.reduced_costs cimport ReducedCosts
from dropin_lp.mip.tree.worker cimport Worker


cdef class ReducedCostFixing(Propagator):
    cdef Relaxation lp
    cdef Cutoff cutoff
    cdef ReducedCosts costs

    cdef int propagate(self, Domain domain) except -1 nogil
