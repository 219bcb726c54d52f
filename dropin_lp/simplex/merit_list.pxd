cimport cython
from dropin_lp.core.random cimport Random
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class MeritList:
    cdef Random random
    cdef Doubles squared, weight, sample
    cdef Ints items
    cdef Bytes is_listed
    cdef int size, count, wanted, relist_above, n_choices
    cdef double cutoff, best_merit, mean_changed
    cdef bint partial

    cdef int allocate(self, Arena arena, int size, Doubles weight, bint partial) except -1 nogil
    cdef int choose(self) noexcept nogil
    cdef int choose_unlisted(self) noexcept nogil
    cdef int choose_from_all(self) noexcept nogil
    cdef int _scan_all(self, int first, int last, int best) noexcept nogil
    cdef void admit(self, Ints changed, int n_changed) noexcept nogil
    cdef void set(self, int item, double squared) noexcept nogil
    cdef void note_changes(self, int count) noexcept nogil
    cdef void relist(self) noexcept nogil
    cdef void _drop_below_cutoff(self) noexcept nogil
    cdef double _choose_cutoff(self) noexcept nogil
    cdef int _window(self) noexcept nogil
    cdef int _search(self) noexcept nogil
    cdef int _scan(self, int first, int last, int best) noexcept nogil
