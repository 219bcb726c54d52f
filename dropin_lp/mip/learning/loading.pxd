cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, end_vector
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.clauses cimport Clauses
from dropin_lp.mip.learning.inequalities cimport Inequalities
from dropin_lp.mip.learning.trail cimport Trail
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.sorting cimport sort_descending


@cython.final
cdef class Loader:
    cdef Arena arena
    cdef Shared shared
    cdef Trail trail
    cdef Clauses clauses
    cdef Inequalities inequalities
    cdef Ints slot, literals, objective
    cdef Doubles weight, span
    cdef Bytes is_settled
    cdef int length
    cdef double rhs, size, cutoff

    cdef int load(self) except -1 nogil
    cdef void follow_cutoff(self) noexcept nogil
    cdef bint _gather(self, int source) noexcept nogil
    cdef bint _by_costs(self) noexcept nogil
    cdef bint _by_reduced_costs(self) noexcept nogil
    cdef void _add(self, int col, double entry) noexcept nogil
    @cython.locals(is_bounded=bint)
    cdef int _take(self, int source, bint wants_counted) except -1 nogil
    cdef double _excess(self) noexcept nogil
    cdef int _add_as_clause(self) except -1 nogil
