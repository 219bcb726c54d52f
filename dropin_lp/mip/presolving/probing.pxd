cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.presolving.implications cimport Implications
from dropin_lp.mip.presolving.probed_rows cimport fix_if_forced, tighten_row
from dropin_lp.mip.presolving.rule cimport Rule
from dropin_lp.mip.propagation.domain cimport Domain, GIVEN, INEQUALITY
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.presolve.limits cimport POLL_WORK
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.presolve.records cimport DOWN, UP
from dropin_lp.presolve.substitution cimport tie_to_binary


cdef class Prober(Rule):
    cdef Implications implications
    cdef int n_cases, first_case, n_changed, n_found
    cdef Ints last_case, pattern, changed, excluded_by
    cdef Doubles least, most, first_value
    cdef double enumerates_from
    cdef Engine engine
    cdef Domain domain

    cdef void _begin_budget(self, double effort, double more_work) noexcept nogil
    cdef int _probe_columns(self, double effort, double more_work) except -1 nogil
    cdef int _enumerate_rows(self, double effort) except -1 nogil
    cdef bint _is_open(self, int col) noexcept nogil
    cdef int _original(self, int col) noexcept nogil
    cdef int _try(self, Ints binaries, int count) except -1 nogil
    cdef int _branch(self, Ints binaries, int count, int mark, bint is_probe) except -1 nogil
    cdef int _sharpen(self, int mark) except -1 nogil
    cdef int _note_case(self, int mark) except -1 nogil
    cdef int _conclude(self, Ints binaries, int count) except -1 nogil
    cdef int _tie(self, int col, Ints binaries, int count) except -1 nogil
    cdef int _note_implications(self, int literal, int mark) except -1 nogil
    cdef int _tighten_rows(self, int binary, int value) except -1 nogil
    @cython.locals(is_at_bound=bint)
    cdef void _impose_bounds(self) noexcept nogil
