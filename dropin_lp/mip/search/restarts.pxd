cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.parameters.search cimport SearchParameters
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Restarts:
    cdef SearchParameters parameters
    cdef bint is_allowed, is_root_deep, is_quick
    cdef double lp_work, root_work, long_from
    cdef readonly bint is_long
    cdef object split
    cdef readonly double split_from
    cdef Shared shared

    cdef bint tries_quick_tree(self) noexcept nogil
    cdef bint is_due_at_root(self) noexcept nogil
    @cython.locals(has_shrunk=bint, is_open=bint)
    cdef bint is_due_in_tree(self, double held_bound) noexcept nogil
    cdef int splits(self) except -1 nogil
    cdef bint repays_new_lp(self, double n_fixed) noexcept nogil
    cdef bint _is_possible(self) noexcept nogil
    cdef bint _is_late(self) noexcept nogil
