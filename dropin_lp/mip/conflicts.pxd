cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.domain cimport Domain


@cython.final
cdef class Conflicts:
    cdef Ints col, length
    cdef Doubles entry, side, root_lower, root_upper
    cdef Words last_use
    cdef int count, longest, clock, credit
    cdef Problem problem
    cdef Arena arena
    cdef Domain domain

    cdef void note_root(self) noexcept nogil
    cdef void learn(self, Doubles farkas, double cutoff) noexcept nogil
    cdef int propagate(self) except -1 nogil
    cdef int _apply(self, int number) except -1 nogil
    cdef int _free_place(self) noexcept nogil
