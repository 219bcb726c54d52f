cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.state cimport State


@cython.final
cdef class PrimalWeights:
    cdef State state
    cdef PivotRow row, products
    cdef Doubles weight
    cdef Bytes in_framework
    cdef int rule, n_errors

    cdef int allocate(self) except -1 nogil
    cdef void reset(self, int rule) noexcept nogil
    cdef void find_products(self, PackedVector column) noexcept nogil
    @cython.locals(is_poor=bint)
    cdef bint update(self, int position, int entering, PackedVector column, double pivot) noexcept nogil
    cdef double _edge_norm(self, int entering, PackedVector column) noexcept nogil
    cdef void _update_steepest_edge(self, double norm, double pivot, double own) noexcept nogil
    cdef void _update_approximate(self, double norm, double pivot) noexcept nogil
    cdef void _update_devex(self, double norm, double pivot) noexcept nogil


cdef inline double _steepest(double weight, double ratio, double product, double norm, double own) noexcept nogil
cdef inline double _approximate(double weight, double entry, double growth) noexcept nogil
