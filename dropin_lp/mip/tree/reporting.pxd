cimport cython
from cpython.time cimport perf_counter
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.plugin cimport Plugin
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Reporter:
    cdef Arena arena
    cdef Shared shared
    cdef Incumbent top
    cdef object journal
    cdef double best, bound, entered_bound, next_entry
    cdef int best_finder, n_entries
    cdef Address heuristic, best_heuristic
    cdef bint is_in_heuristic
    cdef Doubles entries
    cdef Address* heuristics

    cdef int progress(self, double held_bound) except -1 nogil
    cdef int note_bound(self, double held_bound) except -1 nogil
    cdef int _note_point(self) except -1 nogil
    cdef int before_heuristic(self, Plugin heuristic) except -1 nogil
    cdef int after_heuristic(self) except -1 nogil
    cdef int root_is_solved(self, double held_bound) except -1 nogil
    cdef int cuts_are_done(self, Relaxation lp, int n_rounds) except -1 nogil
    cdef tuple _state(self)
    cdef int _n_open(self) noexcept nogil
    cdef int _finder(self) noexcept nogil
    cdef int _enter(self, int finder) except -1 nogil
    cdef int _call_back(self) except -1 nogil


cdef str _name(int finder, Address heuristic)
