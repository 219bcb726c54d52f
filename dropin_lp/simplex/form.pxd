cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.scaling cimport choose_scales, equilibrate_columns, equilibrate_rows, power_of_two
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.vector cimport PackedVector


@cython.final
cdef class ComputationalForm:
    cdef Arena arena
    cdef SparseMatrix columns
    cdef int n_rows, n_cols, n_vars
    cdef Doubles cost, lower, upper, scale, leverage, primal_tolerance, dual_tolerance
    cdef double cost_scale, offset

    cdef int load(self, Problem problem, Settings settings, Doubles inherited) except -1 nogil
    cdef void load_vectors(self, Problem problem, Settings settings) noexcept nogil
    cdef void set_bounds(self, int var, double lower, double upper) noexcept nogil
    cdef void set_tolerances(self, double primal, double dual) noexcept nogil
    cdef void column(self, int var, PackedVector result) noexcept nogil
    cdef int _choose_scales(self, Settings settings, Doubles inherited) except -1 nogil
    cdef int _scale_matrix(self) except -1 nogil
    cdef void _scale_costs(self, Problem problem, bint scaling) noexcept nogil
