cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.interior.partition cimport Partition
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.primal.ratio cimport PrimalRatioTest
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Crossover:
    cdef Arena arena
    cdef Simplex simplex
    cdef State state
    cdef Partition partition
    cdef PivotRow row
    cdef PrimalRatioTest ratio_test
    cdef PackedVector entering_column, column
    cdef Ints candidates
    cdef readonly int n_dual_pushes, n_primal_pushes

    cdef int _run(self) except -1 nogil
    cdef int _take_point(self) except -1 nogil
    cdef int _prepare_push(self) except -1 nogil
    cdef int _report(self) except -1
    cdef int _push_dual(self, int position) except -1 nogil
    cdef int _blocking_variable(self, double step) noexcept nogil
    cdef int _push_primal(self, int var) except -1 nogil
    cdef void _solve_column(self, int var) noexcept nogil
    cdef int _exchange(self, int position, int entering, int status, double pivot, double value) except -1 nogil
    cdef void _hand_over(self) noexcept nogil
