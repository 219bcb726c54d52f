cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching cimport Branching, is_fractional
from dropin_lp.mip.cutoff cimport Cutoff
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.heuristics.rounding cimport Rounding
from dropin_lp.mip.incumbent cimport Incumbent
from dropin_lp.mip.propagation cimport Propagator
from dropin_lp.mip.relaxation cimport Relaxation


@cython.final
cdef class Diving:
    cdef Branching branching
    cdef Relaxation relaxation
    cdef Propagator propagator
    cdef Domain domain
    cdef Cutoff cutoff
    cdef Incumbent incumbent
    cdef Rounding rounding
    cdef int64_t stop_at
    cdef bint goes_up

    cdef int dive(self, int rule, int64_t iterations) except -1 nogil
    cdef int _descend(self, int rule) except -1 nogil
    cdef int _fix_all(self) except -1 nogil
    cdef int _choose(self, int rule) noexcept nogil
    cdef double _reluctance(self, int rule, int col, double value) noexcept nogil
    cdef int _step(self, int col, double value, bint up) except -1 nogil
    cdef int _solve(self) except -1 nogil


cdef int FIX_ALL, BY_LENGTH, BY_LOCKS, BY_PSEUDOCOST, GUIDED, UPWARD, N_RULES
