cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.parameters.learning cimport LearningParameters
from dropin_lp.mip.propagation.domain cimport Domain, INEQUALITY
from dropin_lp.mip.propagation.inequalities cimport Inequalities, SAFELY_EXACT
from dropin_lp.mip.propagation.slot_lists cimport SlotLists
from dropin_lp.mip.propagation.structs cimport Uses


@cython.final
cdef class Slacks:
    cdef LearningParameters parameters
    cdef double continuous_gain, integer_gain
    cdef int n_linked, n_counted, capacity, head, n_woken
    cdef Ints queue
    cdef Arena arena
    cdef Inequalities inequalities
    cdef Domain domain
    cdef SlotLists uses

    cdef int link(self) except -1 nogil
    cdef void unlink(self, int first) noexcept nogil
    cdef void recount(self, int number) noexcept nogil
    cdef void count_trail(self) noexcept nogil
    cdef void uncount_trail(self, int mark) noexcept nogil
    cdef inline void wake(self, int number) noexcept nogil
    cdef void sleep(self) noexcept nogil
    cdef int look(self) except -1 nogil
    cdef void _count(self, int slot, double old, double new) noexcept nogil
    cdef int _next(self) noexcept nogil
    cdef int _apply(self, int number, double slack) except -1 nogil
    cdef int _apply_afresh(self, int number) except -1 nogil
    cdef int _limit(self, int slot, double most, int number) except -1 nogil
    cdef int _fit_queue(self) except -1 nogil


cdef inline double _bounded(double bound) noexcept nogil
