cimport cython
from dropin_lp.active_set.factors cimport WorkingFactors
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.kernels cimport add_column, add_multiple, dot, dot_column
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class WorkingSet:
    cdef Arena arena
    cdef SparseMatrix rows
    cdef WorkingFactors factors
    cdef int n_cols, n_vars
    cdef Doubles x, lower, upper, dual, image, direction, rate, length
    cdef Ints member
    cdef Bytes side
    cdef double image_length, free_length

    cdef double value(self, int var) noexcept nogil
    cdef double normal_times(self, int var, Doubles x) noexcept nogil
    cdef double target(self, int var) noexcept nogil
    cdef void add_normal(self, int var, double factor, Doubles vector) noexcept nogil
    cdef void consider(self, int var) noexcept nogil
    cdef bint is_dependent(self) noexcept nogil
    cdef void find_direction(self) noexcept nogil
    cdef void find_rates(self) noexcept nogil
    cdef void add(self, int var, int side, double dual) noexcept nogil
    cdef void remove(self, int place) noexcept nogil
    cdef void release(self, int place) noexcept nogil
    cdef void correct(self, Doubles gradient) noexcept nogil
    cdef int most_wrong(self) noexcept nogil
    cdef int blocking(self, int side, Doubles step) noexcept nogil
    cdef void move(self, double step) noexcept nogil
    cdef void _measure_image(self) noexcept nogil
