cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buckets cimport Buckets, delist, empty_buckets, enlist
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Ordering:
    cdef Arena arena
    cdef Buckets buckets
    cdef Ints order, pool, start, length, n_elements, weight, degree, size, outside, seen
    cdef Ints member_of, next_twin, last_twin, signature, first_alike, next_alike, mark
    cdef int most_neighbours, n_nodes, n_ordered, n_left, used, capacity, least, stamp
    cdef double work

    cdef int begin(self, int n_nodes, Ints start, Ints neighbours, Ints order) except -1 nogil
    cdef int advance(self, double work) except -1 nogil
    cdef int _allocate(self, int n_entries) except -1 nogil
    cdef void _copy_graph(self, Ints start, Ints neighbours) noexcept nogil
    cdef int _choose_pivot(self) noexcept nogil
    cdef void _emit(self, int node) noexcept nogil
    cdef int _make_room(self) except -1 nogil
    cdef void _form_element(self, int pivot) noexcept nogil
    cdef void _gather(self, int pivot, int first, int last) noexcept nogil
    cdef void _measure_outsides(self, int pivot) noexcept nogil
    cdef void _update_member(self, int pivot, int node) noexcept nogil
    cdef void _merge_twins(self, int pivot) noexcept nogil
    cdef void _absorb_twins(self, int node) noexcept nogil
    cdef bint _is_twin(self, int node, int other) noexcept nogil
    cdef void _score_members(self, int pivot) noexcept nogil
