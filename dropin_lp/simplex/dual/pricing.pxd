cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.dual.weights cimport DualWeights
from dropin_lp.simplex.merit_list cimport MeritList
from dropin_lp.simplex.state cimport State


@cython.final
cdef class DualPricing:
    cdef State state
    cdef DualWeights weights
    cdef MeritList merits
    cdef bint scans, has_moved

    cdef int allocate(self) except -1 nogil
    cdef void rebuild(self) noexcept nogil
    cdef int choose(self) noexcept nogil
    cdef void move_basics(self, PackedVector column, double step) noexcept nogil
    cdef void set_basic(self, int position, double value) noexcept nogil
    cdef void _measure(self) noexcept nogil
    cdef void _move_and_list(self, PackedVector column, double step) noexcept nogil


cdef inline double _squared_violation(double value, double low, double high) noexcept nogil
