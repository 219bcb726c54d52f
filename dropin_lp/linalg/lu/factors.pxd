cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.lu.factorise cimport Factoriser
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse
from dropin_lp.linalg.lu.pivots cimport PivotSequence
from dropin_lp.linalg.lu.triangular cimport TriangularSolver
from dropin_lp.linalg.vector cimport PackedVector


@cython.final
cdef class BasisFactor:
    cdef Arena arena, sized
    cdef Factoriser factoriser
    cdef PivotSequence pivots
    cdef DynamicMatrix l_cols, l_rows, u_cols, u_rows
    cdef TriangularSolver solver
    cdef PackedVector spike, eta, scratch
    cdef Doubles alive, is_row
    cdef int n_rows, n_slots, max_slots, n_updates, eta_position
    cdef bint scatter_etas
    cdef double threshold, n_added, wasted_work, work_done
    cdef double spike_size, column_size, eta_size, row_size, other_size, entering_size

    cdef int resize(self, int n_rows, bint hyper_sparse) except -1 nogil
    cdef int factorise(self, SparseMatrix matrix, Ints basic, Pulse pulse) except -1 nogil
    cdef int copy_from(self, BasisFactor other) except -1 nogil
    cdef bint tighten(self) noexcept nogil
    cdef bint is_due(self, double overhead) noexcept nogil
    cdef bint is_worn(self) noexcept nogil
    cdef void ftran(self, PackedVector rhs, PackedVector result) noexcept nogil
    cdef void ftran_step(self, PackedVector vector) noexcept nogil
    cdef void ftran_entering(self, PackedVector column, PackedVector result) noexcept nogil
    cdef void ftran_pair(self, PackedVector column, PackedVector other, PackedVector result, Doubles other_result) noexcept nogil
    cdef void btran(self, PackedVector rhs, PackedVector result) noexcept nogil
    cdef void btran_unit(self, int position, PackedVector result) noexcept nogil
    cdef void ftran_dense(self, Doubles vector) noexcept nogil
    cdef void btran_dense(self, Doubles vector) noexcept nogil
    cdef int update(self, int position, double pivot) except -1 nogil
    cdef void _solve_forwards(self, PackedVector rhs) noexcept nogil
    cdef void _solve_lower(self) noexcept nogil
    cdef void _finish_entering(self, PackedVector result, Doubles other_result) noexcept nogil
    cdef void _solve_backwards(self, PackedVector rhs, PackedVector result, double expected) noexcept nogil
    cdef void _find_eta(self, int position) noexcept nogil
    cdef int _finish(self, Ints index_of, Doubles scale, PackedVector result, Doubles second) noexcept nogil
    cdef bint _finishes_quickly(self, double expected, PackedVector result, Doubles second) noexcept nogil
    cdef void _count_work(self) noexcept nogil
    cdef double _eta_times_spike(self) noexcept nogil
    cdef int _append_eta(self, int old_slot) except -1 nogil
    cdef int _insert_spike(self, int slot, int old_slot, double inverse) except -1 nogil


cdef inline double _blend(double average, double latest) noexcept nogil
