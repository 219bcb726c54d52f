from dropin_lp.linalg.cholesky.blas cimport subtract_columns, subtract_dots, subtract_signed
from dropin_lp.linalg.native cimport *


cdef void factorise_panel(Doubles panel, int height, int width, int stride, Doubles least, Doubles sign, Doubles scratch) noexcept nogil
cdef void solve_panel(Doubles panel, int height, int width, Doubles x) noexcept nogil
cdef void solve_panel_transposed(Doubles panel, int height, int width, Doubles x) noexcept nogil
cdef void _factorise_narrow(Doubles panel, int height, int width, int stride, Doubles least, Doubles sign) noexcept nogil
cdef void _subtract_earlier(Doubles a, int height, int count, Py_ssize_t stride, Doubles sign, Doubles target) noexcept nogil
cdef void _solve_triangle_transposed(Doubles corner, Py_ssize_t stride, Py_ssize_t width, Doubles x) noexcept nogil
