cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, end_vector, keep_vectors
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport IN_TREE
from dropin_lp.mip.heuristics.neighbourhoods cimport Neighbourhood
from dropin_lp.mip.tree.worker cimport Worker


cdef class Crossover(Neighbourhood):
    cdef Doubles points
    cdef int n_points
    cdef double last_objective
    cdef Arena arena

    cdef bint is_wanted(self, int timing) noexcept nogil
    @cython.locals(is_common=bint)
    cdef int narrow(self, Doubles lower, Doubles upper) except -1 nogil
