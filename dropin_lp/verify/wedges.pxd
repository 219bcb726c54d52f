cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class TightRows:
    cdef Arena arena
    cdef Problem problem
    cdef Bytes sides, roles
    cdef Ints head, following
    cdef Doubles first, pattern, shape, other_shape, noise

    cdef int mark(self, Point point) noexcept
    cdef bint have_wedge(self, double width, double most_pairs) except -1
    cdef int sum_patterns(self) except -1
    cdef int keep_twins(self, double most_pairs) except -2
    cdef int sum_shapes(self) except -1
    cdef int first_candidate(self, int i) noexcept
    cdef bint are_twins(self, int i, int k) noexcept
    @cython.locals(are_opposed=bint)
    cdef bint form_wedge(self, int i, int k, double width) noexcept
    cdef int slot(self, int i) noexcept


cpdef bint has_thin_wedge(Problem problem, Point point, double width) except -1
cpdef bint may_have_thin_wedge(Problem problem, double width) except -1
@cython.locals(bits=uint64_t)
cdef double _weight(int key) noexcept
