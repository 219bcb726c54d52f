cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.random cimport Random
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.lu.factors cimport BasisFactor
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.form cimport ComputationalForm
from dropin_lp.simplex.rows cimport HIDDEN, IDLE, SHOWN, UNPRICED, NonbasicRows


@cython.final
cdef class State:
    cdef Arena arena
    cdef ComputationalForm form
    cdef Settings settings
    cdef Monitor monitor
    cdef Random random
    cdef BasisFactor factor
    cdef NonbasicRows rows
    cdef int n_rows, n_cols, n_vars, n_between
    cdef Doubles cost, lower, upper, x, reduced_costs, move
    cdef Doubles x_basic, basic_floor, basic_ceiling, duals, scratch
    cdef Bytes statuses
    cdef Ints basic, position, between
    cdef double smallest_pivot
    cdef bint factored, has_fresh_duals, costs_changed, bounds_changed, reports, hides_fixed

    cdef int allocate(self) except -1 nogil
    cdef void restore_costs(self) noexcept nogil
    cdef void restore_bounds(self) noexcept nogil
    @cython.locals(wants_upper=bint)
    cdef void place(self, int var, int status) noexcept nogil
    cdef void place_near(self, int var, double value) noexcept nogil
    cdef void take_basis(self, Bytes status) noexcept nogil
    cdef void make_basic(self, int var, int position) noexcept nogil
    cdef int status(self, int var) noexcept nogil
    cdef void write_statuses(self, int first, int count, Bytes statuses) noexcept nogil
    cdef void shift_cost(self, int var, double reduced_cost) noexcept nogil
    cdef void shift_bound(self, int var, int side, double value) noexcept nogil
    cdef bint trusts_pivot(self, double by_column, double by_row) noexcept nogil
    cdef double dual_infeasibility(self, int var) noexcept nogil
    cdef bint is_boxed(self, int var) noexcept nogil
    cdef void note_basic_bounds(self, int position) noexcept nogil
    cdef int exchange(self, int position, int entering, int leaving_status, double pivot) except -1 nogil
    @cython.locals(nearer_upper=bint)
    cdef int refactorise(self) except -1 nogil
    cdef bint refactorisation_is_due(self) noexcept nogil
    cdef void compute_primal(self) noexcept nogil
    cdef void compute_duals(self) noexcept nogil
    cdef double refine_primal(self) noexcept nogil
    cdef double refine_duals(self) noexcept nogil
    cdef double objective(self) noexcept nogil
    cdef double dual_objective(self) noexcept nogil
    cdef double duality_gap(self) noexcept nogil
    cdef int count_primal_infeasible(self) noexcept nogil
    cdef int count_dual_infeasible(self) noexcept nogil
    cdef int _hide_idle_columns(self) except -1 nogil
    cdef void _show(self, int col) noexcept nogil
    cdef bint _may_go_unpriced(self, int col) noexcept nogil
    cdef void _price(self) noexcept nogil
    cdef void _leave_between(self, int var) noexcept nogil


cdef double _dot(Doubles one, Doubles other, Py_ssize_t count) noexcept nogil
cdef inline int _status(int position, double move, double reduced_cost) noexcept nogil
