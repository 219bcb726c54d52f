from cpython.exc cimport PyErr_CheckSignals
from cpython.time cimport perf_counter
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse


cdef class Monitor(Pulse):
    cdef readonly object log, callback, heartbeat
    cdef readonly dict recoveries
    cdef readonly int64_t iterations
    cdef public double work, next_tick
    cdef public object on_tick
    cdef double sense, started, deadline, next_signal_check, next_log
    cdef bint logging, has_callback, stop_requested

    cpdef double elapsed(self) noexcept
    cdef void count_iteration(self) noexcept nogil
    cdef int poll(self) except -1 nogil
    cdef int is_overdue(self) except -1 nogil
    cdef bint log_is_due(self) noexcept nogil
    cdef int _check_signals(self) except -1
