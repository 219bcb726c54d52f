from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.cholesky.solver cimport SymmetricSolver
from dropin_lp.linalg.kernels cimport copy_diagonal
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse


cdef class KktSystem:
    cdef Arena arena
    cdef SparseMatrix columns
    cdef readonly SymmetricSolver solver
    cdef object given_diagonal
    cdef Doubles curvature
    cdef int n_rows, n_cols, n_extra, n_refinements
    cdef double factor_work, solve_work

    cdef void begin(self, Doubles diagonal) noexcept nogil
    cdef void solve(self, Doubles dx, Doubles dy, Doubles rhs) noexcept nogil
    cdef double refine(self, Doubles dx, Doubles dy, Doubles rhs, double row_error, double col_error, Pulse pulse) except? -1 nogil
    cdef bint regularise(self) noexcept nogil
