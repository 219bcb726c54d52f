cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.clauses cimport Clauses, HEADER, IS_USED, LENGTH
from dropin_lp.mip.learning.inequalities cimport Inequalities
from dropin_lp.mip.learning.order cimport Order
from dropin_lp.mip.learning.trail cimport NO_REASON, Trail


cdef int UNSEEN, NEEDED, IMPLIED_BY_NEEDED, NOT_IMPLIED


@cython.final
cdef class Analysis:
    cdef Arena arena, by_entry
    cdef Trail trail
    cdef Clauses clauses
    cdef Inequalities inequalities
    cdef Order order
    cdef Bytes state
    cdef Doubles needed
    cdef Ints seen, heap, kept, level_stamp, literals, slot_stamp
    cdef int n_seen, n_heaped, capacity, stamp, length, glue, jump_level

    cdef int begin(self) except -1 nogil
    cdef void need(self, int slot, double bound) noexcept nogil
    cdef void need_reason(self, int reason, int entry) noexcept nogil
    cdef void need_terms(self, SparseMatrix terms, int number, double rhs, int entry) noexcept nogil
    cdef double excess(self, SparseMatrix terms, int number, double rhs, int entry) noexcept nogil
    @cython.locals(is_alone=bint)
    cdef void resolve(self) noexcept nogil
    cdef bint _write(self, int entry) noexcept nogil
    cdef bint _is_implied(self, int entry, int depth) noexcept nogil
    cdef bint _is_implied_by_terms(self, int number, int entry, int depth) noexcept nogil
    cdef bint _follows(self, int slot, double bound, int depth) noexcept nogil
    cdef inline void _see(self, int entry, int state) noexcept nogil
    cdef inline int _entry_of(self, int slot, double bound) noexcept nogil
    cdef inline int _last_before(self, int slot, int before) noexcept nogil
    cdef inline void _push(self, int entry) noexcept nogil
    cdef int _pop(self) noexcept nogil
