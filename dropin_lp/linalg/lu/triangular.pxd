cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector


@cython.final
cdef class TriangularSolver:
    cdef Doubles x
    cdef Words pattern
    cdef Ints slots, order, stack, cursor, identity
    cdef Bytes visited
    cdef int n_slots, count, mode, lanes
    cdef bint allow_hyper_sparse
    cdef double work

    cdef int allocate(self, Arena arena, int max_slots) except -1 nogil
    cdef void begin(self, int n_slots, int lanes, double expected) noexcept nogil
    cdef void expect(self, double expected) noexcept nogil
    cdef void load(self, PackedVector vector, Ints slot_of, int lane) noexcept nogil
    cdef void sweep(self, DynamicMatrix matrix, bint forward) noexcept nogil
    cdef void substitute(self, DynamicMatrix rows, int first) noexcept nogil
    cdef void snapshot(self, Doubles keep, PackedVector result, double expected) noexcept nogil
    cdef int finish(
        self, Ints index_of, Doubles scale, PackedVector result, Doubles second, bint is_thin
    ) noexcept nogil
    cdef void finish_in_full(
        self, Ints slot_of, int size, Doubles scale, PackedVector result, Doubles second
    ) noexcept nogil
    cdef bint is_thin(self, double expected) noexcept nogil
    cdef Ints _list_first_lane(self) noexcept nogil
    cdef bint is_dense(self) noexcept nogil
    cdef int64_t _sweep_sparse(self, DynamicMatrix matrix, bint forward) noexcept nogil
    cdef int64_t _sweep_sparse_pair(self, DynamicMatrix matrix, bint forward) noexcept nogil
    cdef int64_t _sweep_dense(self, DynamicMatrix matrix, bint forward) noexcept nogil
    cdef int64_t _sweep_dense_pair(self, DynamicMatrix matrix, bint forward) noexcept nogil
    cdef int _mode_for(self, double expected) noexcept nogil
    cdef Ints _list_slots(self) noexcept nogil
    cdef void _sweep_reached(self, DynamicMatrix matrix) noexcept nogil
    cdef int _find_reach(self, DynamicMatrix matrix) noexcept nogil
    cdef void _forget(self, Ints slots, int count) noexcept nogil


cdef inline int64_t _sweep_marked(
    TriangularSolver solver, DynamicMatrix matrix, bint forward, bint sparse, int lanes
) noexcept nogil
cdef inline int _eliminate(
    Doubles x, Words pattern, Py_ssize_t slot, Ints start, Ints end, Ints index, Doubles value, bint mark, int lanes
) noexcept nogil
