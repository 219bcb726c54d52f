cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport byte_array, bytes_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.rows cimport LpRows


@cython.final
cdef class BasisStore:
    cdef Arena arena
    cdef Address* blocks
    cdef Ints unused
    cdef Py_ssize_t n_cols, n_vars, n_words, n_stored
    cdef int capacity, n_unused

    cdef int save(self, Bytes statuses, LpRows rows) except -2 nogil
    cdef void restore(self, int handle, Bytes statuses, LpRows rows) noexcept nogil
    cdef int n_tight(self, int handle) noexcept nogil
    cdef Ints tight_cuts(self, int handle) noexcept nogil
    cdef void release(self, int handle) noexcept nogil
    cdef object packed_statuses(self, int handle)
    cdef int unpacked(self, object statuses, list tight) except -2
    cdef int _new_block(self, Py_ssize_t n_tight) except -2 nogil
    cdef Py_ssize_t _size(self, Py_ssize_t n_tight) noexcept nogil
    cdef int _grow(self) except -1 nogil
