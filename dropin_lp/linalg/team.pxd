cimport cython
from cpython.pythread cimport (
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_allocate_lock,
    PyThread_free_lock,
    PyThread_release_lock,
)
from dropin_lp.linalg.native cimport *

ctypedef void** Addresses


@cython.final
cdef class Gates:
    cdef Addresses locks
    cdef int count

    cdef void shut(self, int k) noexcept nogil
    cdef void open(self, int k) noexcept nogil
    cdef void go_through(self, int k) noexcept nogil


cdef class Member:
    cdef void work(self, int task) noexcept nogil


@cython.final
cdef class Team:
    cdef Member first
    cdef object others, threads
    cdef Gates starts, ends
    cdef int n_helpers, task

    cdef void run(self, int task) noexcept nogil
