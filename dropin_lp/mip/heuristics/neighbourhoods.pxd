from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS, BEFORE_CUTS, Heuristic, IN_TREE
from dropin_lp.mip.tree.reduced_costs cimport ReducedCosts
from dropin_lp.mip.tree.worker cimport Worker


cdef class Neighbourhood(Heuristic):
    cdef Problem sub_mip
    cdef bint is_solved

    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef int search(self, double work) except -1 nogil
    cdef bint is_wanted(self, int timing) noexcept nogil
    cdef int narrow(self, Doubles lower, Doubles upper) except -1 nogil
    cdef void keep_near_lp(self, int col, Doubles lower, Doubles upper) noexcept nogil


cdef class Rens(Neighbourhood):
    cdef bint is_wanted(self, int timing) noexcept nogil
    cdef int narrow(self, Doubles lower, Doubles upper) except -1 nogil


cdef class Rins(Neighbourhood):
    cdef bint is_wanted(self, int timing) noexcept nogil
    cdef int narrow(self, Doubles lower, Doubles upper) except -1 nogil


cdef class CoreSearch(Neighbourhood):
    cdef ReducedCosts costs

    cdef bint is_wanted(self, int timing) noexcept nogil
    cdef int narrow(self, Doubles lower, Doubles upper) except -1 nogil
