cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.state cimport State


@cython.final
cdef class DualRatioTest:
    cdef State state
    cdef PivotRow row
    cdef Ints var, group_end
    cdef Doubles size, slack, drop
    cdef int count, n_flips
    cdef double tolerance, slope, limit

    cdef int allocate(self) except -1 nogil
    cdef int choose(self, double sign, double infeasibility) noexcept nogil
    cdef void _collect(self, double sign) noexcept nogil
    cdef double _add(self, int var, double size, double slack) noexcept nogil
    cdef void _narrow(self) noexcept nogil
    cdef int _form_groups(self) noexcept nogil
    cdef int _pick(self, int n_groups) noexcept nogil
    cdef double _harris_bound(self, int first) noexcept nogil
    cdef int _move_forward(self, int first, double step) noexcept nogil
    cdef double _total_drop(self, int first, int last) noexcept nogil
    cdef int _largest(self, int first, int last) noexcept nogil
