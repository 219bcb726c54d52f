cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.cholesky.blas cimport subtract_signed
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.cholesky.panels cimport factorise_panel, solve_panel, solve_panel_transposed
from dropin_lp.linalg.cholesky.schedule cimport Schedule
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes


@cython.final
cdef class Cholesky:
    cdef Arena arena
    cdef Supernodes shape
    cdef Schedule schedule
    cdef Doubles values, least, buffer, packed, batch, sign, batch_sign, signed_copy
    cdef Ints local, places
    cdef int n_batched
    cdef Py_ssize_t buffer_size

    cdef int allocate(self, Doubles values, Doubles sign) except -1 nogil
    cdef Doubles open_panel(self, int s) noexcept nogil
    cdef void close_panel(self, int s) noexcept nogil
    cdef void _update(self, int s, int source, int cursor) noexcept nogil
    cdef void _add_to_batch(self, int s, Doubles source, int stride, int height, int depth, Doubles sign) noexcept nogil
    cdef void _subtract_batch(self, int s) noexcept nogil
    cdef void _subtract_thin(self, Doubles target, Py_ssize_t target_stride, Doubles source, int stride, int height, int width, int depth, Doubles sign) noexcept nogil
    cdef void _subtract_thick(self, Doubles target, Py_ssize_t target_stride, Doubles source, int stride, int height, int width, int depth, Doubles sign) noexcept nogil
    cdef void forwards(self, Doubles x, int lane) noexcept nogil
    cdef void backwards(self, Doubles x, int lane) noexcept nogil


cdef void _solve_thin(Doubles panel, Py_ssize_t height, Py_ssize_t width, Ints rows, Doubles x) noexcept nogil
cdef void _solve_thin_transposed(Doubles panel, Py_ssize_t height, Py_ssize_t width, Ints rows, Doubles x) noexcept nogil
