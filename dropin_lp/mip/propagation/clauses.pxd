cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport CLAUSE, Domain, GIVEN
from dropin_lp.mip.propagation.slot_lists cimport SlotLists


cdef int LENGTH, GLUE, IS_USED, CURSOR, HEADER


@cython.final
cdef class Clauses:
    cdef Arena arena
    cdef SlotLists watches
    cdef Ints words, histogram, recent
    cdef int n_words, max_words, n_learnt, n_recent
    cdef Domain domain

    cdef int add(self, Ints literals, int length, int glue) except -1 nogil
    cdef int learn(self, Ints literals, int length, int glue) except -1 nogil
    cdef int assert_recent(self) except -1 nogil
    cdef int propagate(self, int slot) except -1 nogil
    cdef int forget_half(self) except -1 nogil
    cdef int _deduce(self, int clause) except -1 nogil
    cdef int _open_literal(self, int clause) noexcept nogil
    cdef int _write(self, Ints literals, int length, int glue) except -1 nogil
    cdef int _keep(self, int clause) except -1 nogil
    cdef int _watch_both(self, int clause) except -1 nogil
    cdef inline int _watch(self, int clause, Ints literal, Ints other) except -1 nogil
    cdef inline Ints _watch_at(self, int place) noexcept nogil
    cdef int _rank(self, int clause) noexcept nogil
    cdef int _median_rank(self) noexcept nogil


cdef inline bint _fails(Doubles low, Ints literal) noexcept nogil
cdef inline void _swap(Ints literals, int one, int other) noexcept nogil
