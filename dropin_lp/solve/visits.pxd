cimport cython
from libc.string cimport memcmp
from dropin_lp.core.codes cimport AT_LOWER, AT_UPPER
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport bytes_of, doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.solver cimport Simplex


@cython.final
cdef class Visit:
    cdef Arena arena
    cdef Problem problem
    cdef readonly object basis
    cdef Bytes status
    cdef Doubles values

    cdef int harm(self, Problem now, int enough) noexcept
    cdef bint undoes(self, Visit last, Problem now) noexcept
    cdef int _bounds_harm(self, int first, int count, Doubles old_lower, Doubles old_upper, Doubles lower, Doubles upper) noexcept


cpdef Visit best_start(Visit last, list earlier, Problem now)
cpdef bint have_same_bounds(Problem one, Problem other) noexcept
cpdef int go_back(Simplex simplex, object col_status, object row_status) except -1
cdef bint _is_back(Doubles first, Doubles last, Doubles now, int count) noexcept
cdef bint _differ(Doubles one, Doubles other, int count) noexcept
