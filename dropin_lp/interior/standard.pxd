cimport cython
from dropin_lp.core.quadratic cimport QuadraticProblem
from dropin_lp.core.quadratic_scaling cimport QuadraticScaling
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.kernels cimport dot_column, sort_by_key
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.form cimport ComputationalForm


@cython.final
cdef class StandardForm:
    cdef Arena arena
    cdef Doubles var_cost, lower, upper  # borrowed, and valid only while loading
    cdef ComputationalForm form
    cdef readonly SparseMatrix columns, hessian
    cdef readonly int n_rows, n_cols, n_free, n_boxed, n_entries, n_dropped
    cdef Ints var
    cdef Doubles cost, rhs, width, sign, origin
    cdef double offset
    cdef bint is_quadratic

    cdef int _add_hessian(self, SparseMatrix given) except -1 nogil
    cdef int _copy_hessian(self, SparseMatrix given, Ints column_of) except -1 nogil
    cdef int _load(self) except -1 nogil
    cdef int _kind(self, int var) noexcept nogil
    cdef int _list_variables(self, SparseMatrix hessian) except -1 nogil
    cdef int _group(self, int var, SparseMatrix hessian) noexcept nogil
    cdef void _add_column(self, int j) noexcept nogil


cpdef StandardForm quadratic_form(QuadraticProblem problem, QuadraticScaling scaling, Settings settings, bint drops_far)
cdef void _release_checks(ComputationalForm form) noexcept
