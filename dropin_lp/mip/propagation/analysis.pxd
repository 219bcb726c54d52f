cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.clauses cimport Clauses, HEADER, IS_USED, LENGTH
from dropin_lp.mip.propagation.domain cimport CLAUSE, Domain, INEQUALITY, OTHER_BOUND
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.propagation.inequalities cimport Inequalities


cdef int UNSEEN, NEEDED, IMPLIED_BY_NEEDED, NOT_IMPLIED


@cython.final
cdef class Analysis:
    cdef Bytes state
    cdef Doubles needed
    cdef Ints seen, heap, kept, level_stamp, literals, slot_stamp
    cdef int n_seen, n_involved, n_heaped, capacity, stamp, length, glue, jump_level
    cdef Arena arena
    cdef Domain domain
    cdef Clauses clauses
    cdef Inequalities inequalities

    cdef int begin(self) except -1 nogil
    cdef void need(self, int slot, double bound) noexcept nogil
    cdef bint need_reason(self, int reason, int cause, int entry) noexcept nogil
    cdef double excess(self, int number, int entry) noexcept nogil
    @cython.locals(is_alone=bint, is_literal=bint)
    cdef bint resolve(self, int longest) noexcept nogil
    cdef void _need_literals(self, Ints head, int entry) noexcept nogil
    cdef void _need_terms(self, int number, int entry) noexcept nogil
    cdef void _write_clause(self, int n_kept) noexcept nogil
    cdef bint _write(self, int entry) noexcept nogil
    cdef bint _is_implied(self, int entry, int depth) noexcept nogil
    cdef bint _is_implied_by_terms(self, int entry, int depth) noexcept nogil
    cdef bint _follows(self, int slot, double bound, int depth) noexcept nogil
    cdef inline void _see(self, int entry, int state) noexcept nogil
    cdef inline bint _is_integral(self, int slot) noexcept nogil
    cdef inline int _entry_of(self, int slot, double bound) noexcept nogil
    cdef inline int _last_before(self, int slot, int before) noexcept nogil
    cdef inline void _push(self, int entry) noexcept nogil
    cdef int _pop(self) noexcept nogil
