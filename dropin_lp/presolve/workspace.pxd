cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.activities cimport Activities
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.work_matrix cimport SparseVectors, WorkMatrix
from dropin_lp.verify.primal cimport is_exact


@cython.final
cdef class Queue:
    cdef int size, count, head
    cdef Ints items
    cdef Bytes waiting

    cdef int allocate(self, Arena arena, int size) except -1 nogil
    cdef void push(self, int vector) noexcept nogil
    cdef int pop(self) noexcept nogil


@cython.final
cdef class Workspace:
    cdef int violated_row, violated_side
    cdef Arena arena
    cdef Monitor monitor
    cdef History history
    cdef WorkMatrix matrix
    cdef SparseVectors rows, cols
    cdef Activities activities
    cdef Queue row_queue, col_queue, long_col_queue
    cdef int status, n_rows, n_cols, n_rows_left, n_cols_left
    cdef bint bounds_changed, substitutes_integers
    cdef double offset, primal_tolerance, dual_tolerance, integer_tolerance, allowance, work_left
    cdef int work_to_poll
    cdef Doubles cost, col_lower, col_upper, row_lower, row_upper, row_tolerance, row_ceiling
    cdef Ints scratch
    cdef Bytes kind, row_gone, col_gone, row_changed, col_changed

    cdef int load(self, Problem problem, Settings settings) except -1 nogil
    cdef bint goes_on(self, int work) except -1 nogil
    cdef bint affords(self, double work) noexcept nogil
    cdef double bound(self, int col, int direction) noexcept nogil
    cdef double row_bound(self, int row, int direction) noexcept nogil
    cdef bint is_equation(self, int row) noexcept nogil
    @cython.locals(is_open=bint)
    cdef bint is_binary(self, int col) noexcept nogil
    cdef double largest_in_row(self, int row) noexcept nogil
    @cython.locals(looser=bint)
    cdef void set_bound(self, int col, int direction, double bound) noexcept nogil
    cdef bint tighten_bound(
        self, int col, int direction, double bound, int row, double weight
    ) noexcept nogil
    cdef void count_bounds(self, int col) noexcept nogil
    cdef void set_row_bound(self, int row, int direction, double rhs) noexcept nogil
    cdef void inherit_rounding(self, int row, int source, double factor) noexcept nogil
    cdef void shift_row_bounds(self, int row, double shift) noexcept nogil
    cdef int add_to_entry(self, int row, int col, double change) except -1 nogil
    cdef int put_entry(self, int row, int col, double value) except -1 nogil
    cdef inline int _store(self, int row, int col, int in_row, double old, double new) except -1 nogil
    cdef void set_entry(self, int row, int place, double value) noexcept nogil
    cdef void add_row_to_cost(self, int row, double factor, double rhs) noexcept nogil
    cdef void remove_row(self, int row) noexcept nogil
    cdef void remove_col(self, int col, double value) noexcept nogil
    cdef Doubles _copy_of(self, Doubles source, int count) except NULL nogil
    cdef void _check_range(self, double lower, double upper) noexcept nogil
    cdef void _round_bounds(self, int col) noexcept nogil


cdef void _push_crossing(Queue queue, SparseVectors vectors, int vector) noexcept nogil
