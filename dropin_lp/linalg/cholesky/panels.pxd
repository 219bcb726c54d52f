from dropin_lp.linalg.cholesky.blas cimport subtract_columns, subtract_dots, subtract_signed
from dropin_lp.linalg.native cimport *


cdef void factorise_panel(Doubles panel, int height, int width, int stride, Doubles least, Doubles sign, Doubles scratch) noexcept nogil
cdef void solve_panel(Doubles panel, int height, int width, Doubles x) noexcept nogil
cdef void solve_panel_transposed(Doubles panel, int height, int width, Doubles x) noexcept nogil
cdef void _factorise_narrow(Doubles panel, int height, int width, int stride, Doubles least, Doubles sign) noexcept nogil
