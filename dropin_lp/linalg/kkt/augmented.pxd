from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.cholesky.solver cimport Entries, SymmetricSolver
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes
from dropin_lp.linalg.kernels cimport add_multiple, dot, dot_columns, largest_size, multiply_both_ways
from dropin_lp.linalg.kkt.augmented_pattern cimport AugmentedPattern
from dropin_lp.linalg.kkt.system cimport KktSystem
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse


cdef class AugmentedMatrix(Entries):
    cdef Arena arena
    cdef AugmentedPattern pattern
    cdef Supernodes shape
    cdef Doubles theta, diagonal, constant, product, is_early
    cdef Ints constant_start, constant_place, product_start, product_place, product_col
    cdef int n_constants, n_products

    cdef void write_panel(self, int s, Doubles panel, Ints local) noexcept nogil
    cdef int _list_entries(self) except -1 nogil
    cdef void _list_row(self, int pivot, int offset, Ints local) noexcept nogil
    cdef void _list_column(self, int pivot, int offset, Ints local) noexcept nogil
    cdef void _list_constant(self, int pivot, int node, int offset, Ints local, double value) noexcept nogil


cdef class AugmentedSystem(KktSystem):
    cdef AugmentedPattern pattern
    cdef AugmentedMatrix matrix
    cdef SparseMatrix hessian
    cdef Doubles diagonal, packed, r, residual, scratch
    cdef Doubles[6] searches, images  # MOST_SEARCHES
    cdef public double regularisation
    cdef double in_factors

    cdef void begin(self, Doubles diagonal) noexcept nogil
    cdef void solve(self, Doubles dx, Doubles dy, Doubles rhs) noexcept nogil
    cdef double refine(self, Doubles dx, Doubles dy, Doubles rhs, double row_error, double col_error, Pulse pulse) except? -1 nogil
    cdef bint regularise(self) noexcept nogil
    cdef void _substitute(self, Doubles dx, Doubles dy) noexcept nogil
    cdef void _apply(self, Doubles dx, Doubles dy, Doubles image, double row_error, double col_error) noexcept nogil
    cdef double _rebalance(self, Doubles dx, Doubles dy, double row_error, double col_error) noexcept nogil
    cdef bint _search(self, int count, double row_error, double col_error) except -1 nogil
