cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes
from dropin_lp.linalg.kernels cimport sort_by_key
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.team cimport Gates


@cython.final
cdef class Schedule:
    cdef Arena arena, scratch
    cdef Supernodes shape
    cdef Gates gates
    cdef Ints source, cursor, update_start, by_job, job_start, job_of, by_lane, lane_start, parent
    cdef Doubles job_work, subtree
    cdef double part
    cdef int n_threads, n_jobs, next_job, slice_end

    cdef void next_slice(self) noexcept nogil
    cdef int take_job(self) noexcept nogil
    cdef int _find_parents(self) except -1 nogil
    cdef Doubles _list_updates(self) except NULL nogil
    cdef Ints _find_top(self, Doubles work, double largest) except NULL nogil
    cdef int _form_jobs(self, Doubles work) except -1 nogil
    cdef int _form_lanes(self) except -1 nogil


cdef int _lightest(Doubles load, int count, int current, double margin) noexcept nogil
