cimport cython
from dropin_lp.core.codes cimport AT_LOWER, BASIC
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.buffers cimport bytes_of, ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.solve.visits cimport Visit, go_back


@cython.final
cdef class Findings:
    cdef object units, _refiners
    cdef int64_t _n_solves
    cdef bint _has_no_wedge

    cdef bint may_be_wedged(self, Problem problem) except -1
    cdef object refiner(self, bint is_in_units)


cdef class WarmStart:
    cdef object _cols, _rows, _origin, _options
    cdef Simplex _simplex
    cdef Visit _last
    cdef list _earlier
    cdef Findings findings
    cdef bint _basic_entries_changed, _has_gone_back

    cpdef Simplex solver(self, Problem problem, Settings settings, Monitor monitor)
    cpdef int grow_to(self, int n_rows, int n_cols) except -1
    cpdef int note_added_rows(self, int count) except -1
    cpdef int note_added_cols(self, int count) except -1
    @cython.locals(old=Ints)
    cdef int _insert_origins(self, int place, int count) except -1


cdef object _extended(object statuses, int count, int status)
