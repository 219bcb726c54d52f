from dropin_lp.linalg.cholesky.normal_matrix cimport NormalMatrix
from dropin_lp.linalg.cholesky.normal_pattern cimport NormalPattern
from dropin_lp.linalg.cholesky.solver cimport SymmetricSolver
from dropin_lp.linalg.kernels cimport add_multiple, dot, largest_size
from dropin_lp.linalg.kkt.system cimport KktSystem
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse


cdef class NormalEquations(KktSystem):
    cdef NormalMatrix matrix
    cdef Ints dense
    cdef Doubles theta, border, border_rhs
    cdef Doubles residual, search, image, solved, search_x, extra_x, extra_y

    cdef void begin(self, Doubles diagonal) noexcept nogil
    cdef void solve(self, Doubles dx, Doubles dy, Doubles rhs) noexcept nogil
    cdef double refine(self, Doubles dx, Doubles dy, Doubles rhs, double row_error, double col_error, Pulse pulse) except? -1 nogil
    cdef int _allocate_search(self, int m, int n) except -1 nogil
    cdef void _multiply(self) noexcept nogil
    cdef void _apply(self, Doubles x, Doubles y, Doubles image) noexcept nogil
    cdef double _error(self, double row_error, double col_error) noexcept nogil
