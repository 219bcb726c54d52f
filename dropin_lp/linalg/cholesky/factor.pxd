cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.cholesky.blas cimport subtract_product
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.cholesky.panels cimport factorise_panel, solve_panel, solve_panel_transposed
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes


@cython.final
cdef class Cholesky:
    cdef Arena arena
    cdef Supernodes shape
    cdef Doubles values, least, buffer, packed, batch
    cdef Ints local, places, waiting, next_waiting, cursor
    cdef int n_batched

    cdef int allocate(self) except -1 nogil
    cdef Doubles open_panel(self, int s) noexcept nogil
    cdef double close_panel(self, int s) noexcept nogil
    cdef void solve(self, Doubles x) noexcept nogil
    cdef void _wait(self, int s, int cursor) noexcept nogil
    cdef double _update(self, int s, int source) noexcept nogil
    cdef void _add_to_batch(self, int s, Doubles source, int stride, int height, int depth) noexcept nogil
    cdef void _subtract_batch(self, int s) noexcept nogil
    cdef void _subtract_thin(self, Doubles target, Py_ssize_t target_stride, Doubles source, int stride, int height, int width, int depth) noexcept nogil
    cdef void _subtract_thick(self, Doubles target, Py_ssize_t target_stride, Doubles source, int stride, int height, int width, int depth) noexcept nogil
    cdef void _forwards(self, Doubles x) noexcept nogil
    cdef void _backwards(self, Doubles x) noexcept nogil
