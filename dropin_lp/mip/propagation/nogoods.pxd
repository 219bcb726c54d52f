cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.conflict_scores cimport ConflictScores
from dropin_lp.mip.propagation.domain cimport DECISION, Domain, FIRST_PROPAGATOR
from dropin_lp.mip.propagation.propagator cimport Propagator
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.search.worker cimport Worker


cdef class Nogoods(Propagator):
    cdef Arena arena
    cdef Shared shared
    cdef ConflictScores scores
    cdef Ints slot, length
    cdef Doubles bound, lower, upper
    cdef Bytes is_marked
    cdef int n_added, n_active, n_marked

    cdef int propagate(self, Domain domain) except -1 nogil
    cdef int learn(self, Domain domain) except -1 nogil
    cdef bint _holds(self, int place) noexcept nogil
    cdef int _apply(self, int number, Domain domain) except -1 nogil
    @cython.locals(is_past_uip=bint, is_kept=bint)
    cdef int _analyse(self, Domain domain) noexcept nogil
    cdef bint _is_last_since_decision(self, Domain domain, int k) noexcept nogil
    cdef bint _explain(self, int reason, int cause, int deduced) noexcept nogil
    @cython.locals(is_local=bint)
    cdef void _mark(self, int slot) noexcept nogil
    cdef void _store(self, int length) noexcept nogil
    cdef int _allocate(self, int n_cols) except -1 nogil
