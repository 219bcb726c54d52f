from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.random cimport Random
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.answer cimport write_basis
from dropin_lp.simplex.checked cimport CheckedLp
from dropin_lp.simplex.edits cimport Inheritance
from dropin_lp.simplex.snapshot cimport Snapshot


cdef class Reoptimiser(CheckedLp):
    cdef Snapshot snapshot
    cdef Inheritance inheritance
    cdef Random random
    cdef Bytes statuses
    cdef Doubles last_weight, kept_x
    cdef double kept_objective, kept_bound
    cdef bint keeps_values, has_proof

    cdef int fit_rows(self) except -1 nogil
    cdef int follow_rows(self, Ints origin) except -1 nogil
    cdef void follow_bounds(self, int col) noexcept nogil
    cdef void set_cost(self, int col, double cost) noexcept nogil
    cdef int reoptimise(self, double cutoff) except -1 nogil
    cdef int reoptimise_briefly(self, double cutoff, int64_t pivots) except -1 nogil
    cdef int remember(self) except -1 nogil
    cdef int recall(self) except -1 nogil
    cdef void write_statuses(self) noexcept nogil
    cdef void start_from_statuses(self) noexcept nogil
    cdef void write_duals(self, Doubles duals) noexcept nogil
    cdef double reduced_cost(self, int col) noexcept nogil
    cdef bint is_basic(self, int var) noexcept nogil
    cdef bint has_tableau(self) noexcept nogil
    cdef int basic_variable(self, int position) noexcept nogil
    cdef double edge_weight(self, int position) noexcept nogil
    cdef void write_multipliers(self, int position, PackedVector multipliers) noexcept nogil
    cdef int _run(self) except -1 nogil
    cdef double _unscaled_dual(self, int var) noexcept nogil
