cimport cython
from dropin_lp.mip.common.plugin cimport Plugin
from dropin_lp.mip.cuts.builder cimport CutBuilder
from dropin_lp.mip.cuts.knapsack cimport Knapsack
from dropin_lp.mip.cuts.variable_bounds cimport VariableBounds
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.separation_data cimport SeparationData
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class Separation:
    cdef SeparationData data
    cdef CutBuilder builder
    cdef VariableBounds bounds
    cdef Knapsack knapsack

    cdef int prepare(self) except -1 nogil


cdef class Separator(Plugin):
    cdef CutParameters parameters
    cdef SeparationData data
    cdef CutBuilder builder
    cdef VariableBounds bounds
    cdef Knapsack knapsack
    cdef int n_failures
    cdef double pause

    cdef int call(self, double work_limit) except -1 nogil
    cdef double separate(self, double work_limit) except -1.0 nogil
