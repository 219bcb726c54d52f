cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.trail cimport Trail


cdef int LENGTH, GLUE, IS_USED, CURSOR, HEADER


@cython.final
cdef class Clauses:
    cdef Arena arena
    cdef Trail trail
    cdef Ints words, watches, first, size, room, histogram
    cdef int n_words, max_words, n_watches, max_watches, n_learned, failed

    cdef int add(self, Ints literals, int length, int glue) except -1 nogil
    cdef int propagate(self, int slot) except -1 nogil
    cdef int forget_half(self) except -1 nogil
    cdef inline bint _find_watch(self, int clause) noexcept nogil
    cdef int _watch_both(self, int clause) except -1 nogil
    cdef inline int _watch(self, int clause, Ints literal, Ints other) except -1 nogil
    cdef int _relocate(self, int slot) except -1 nogil
    cdef int _rank(self, int clause) noexcept nogil
    cdef int _median_rank(self) noexcept nogil
    cdef int _move_down(self, int clause) except -1 nogil


cdef inline void _swap(Ints literals, int one, int other) noexcept nogil
