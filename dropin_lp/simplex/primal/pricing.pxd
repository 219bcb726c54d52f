cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.merit_list cimport MeritList
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.primal.weights cimport PrimalWeights
from dropin_lp.simplex.state cimport State


@cython.final
cdef class PrimalPricing:
    cdef State state
    cdef PivotRow row
    cdef PrimalWeights weights
    cdef MeritList merits
    cdef bint is_listed

    cdef int allocate(self) except -1 nogil
    cdef void rebuild(self) noexcept nogil
    cdef int choose(self) noexcept nogil
    cdef void note(self, int var) noexcept nogil
    cdef void step_duals(self, double step) noexcept nogil
    cdef void _note_between(self) noexcept nogil


cdef inline double _squared_excess(double excess, double tolerance) noexcept nogil
