from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.cuts.machines cimport Machines
from dropin_lp.mip.cuts.separator cimport Separation, Separator


cdef class Sequencing(Separator):
    cdef Arena arena
    cdef Machines machines
    cdef Doubles tail, start, release, key
    cdef Ints order
    cdef int makespan, first
    cdef double n_visited
    cdef bint is_ready

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef int _prepare(self) except -1 nogil
    cdef void _find_tails(self) noexcept nogil
    cdef int _cut_machine(self, int count, int backwards) except -1 nogil
    cdef bint _is_new(self, int place) noexcept nogil
    cdef int _best_length(self, int count, double release) noexcept nogil
    cdef int _emit(self, int length, double release, int backwards) except -1 nogil
