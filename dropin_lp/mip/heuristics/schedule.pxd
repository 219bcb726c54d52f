cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.fixing cimport ReducedCosts
from dropin_lp.mip.heuristics.diving cimport BY_LENGTH, Diving, FIX_ALL, N_RULES
from dropin_lp.mip.heuristics.jump cimport FeasibilityJump
from dropin_lp.mip.incumbent cimport Incumbent
from dropin_lp.mip.relaxation cimport Relaxation
from dropin_lp.mip.sorting cimport sort_descending


@cython.final
cdef class Heuristics:
    cdef int64_t iterations, spent
    cdef int turn
    cdef bint has_parts
    cdef Incumbent incumbent
    cdef Relaxation relaxation
    cdef Diving diving
    cdef object solve_part
    cdef FeasibilityJump jump
    cdef Problem neighbourhood
    cdef ReducedCosts costs

    cdef int before_cuts(self, int64_t root_iterations) except -1 nogil
    cdef int at_root(self, int64_t root_iterations) except -1 nogil
    cdef int in_tree(self, int64_t tree_iterations) except -1 nogil
    cdef bint _is_settled(self) noexcept nogil
    cdef int _dive(self, int rule, int64_t iterations) except -1 nogil
    cdef int _jump(self) except -1 nogil
    cdef int _search_neighbourhood(self, bint around_incumbent, int64_t iterations) except -1 nogil
    cdef int _search_core(self, int64_t iterations) except -1 nogil
    cdef int _solve_neighbourhood(self, int64_t iterations) except -1 nogil
    cdef double _fix_neighbourhood(self, bint around_incumbent) noexcept nogil
