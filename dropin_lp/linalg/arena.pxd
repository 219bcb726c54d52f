cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pages cimport advise_huge_pages


@cython.final
cdef class Arena:
    cdef Address* blocks
    cdef Py_ssize_t n_blocks, max_blocks, spare_size
    cdef char* spare

    cdef Doubles doubles(self, Py_ssize_t count) except NULL nogil
    cdef Ints ints(self, Py_ssize_t count) except NULL nogil
    cdef Bytes bytes(self, Py_ssize_t count) except NULL nogil
    cdef Words words(self, Py_ssize_t count) except NULL nogil
    cdef Doubles grow_doubles(self, Doubles old, Py_ssize_t kept, Py_ssize_t count) except NULL nogil
    cdef Ints grow_ints(self, Ints old, Py_ssize_t kept, Py_ssize_t count) except NULL nogil
    cdef Bytes grow_bytes(self, Bytes old, Py_ssize_t kept, Py_ssize_t count) except NULL nogil
    cdef Words grow_words(self, Words old, Py_ssize_t kept, Py_ssize_t count) except NULL nogil
    cdef void release(self, Address array) noexcept nogil
    cdef void release_all(self) noexcept nogil
    cdef Address _take(self, Py_ssize_t size) except NULL nogil
    cdef Address _new_block(self, Py_ssize_t size) except NULL nogil


cdef int checked_size(int64_t count) except -1 nogil
cdef Address _allocate(Py_ssize_t size) except NULL nogil
