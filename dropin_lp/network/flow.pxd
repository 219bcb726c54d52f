cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.tolerances cimport ROUNDING
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport bytes_of, doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.network.graph cimport Graph
from dropin_lp.network.tree cimport Tree


@cython.final
cdef class Flow:
    cdef Arena arena
    cdef Graph graph
    cdef Tree tree
    cdef Bytes status, move
    cdef Doubles excess
    cdef int n_free

    cdef void rest(self, int arc, bint at_upper) noexcept nogil
    cdef double value(self, int arc) noexcept nogil
    cdef double set_potentials(self, Doubles cost, double penalty) noexcept nogil
    cdef double largest_artificial(self) noexcept nogil
    cdef void drop_artificials(self) noexcept nogil
    cdef int _grow_tree(self, Ints order) except -1 nogil
    cdef int _list_basic_arcs(self, Ints first, Ints following, Ints arcs) noexcept nogil
    cdef void _sum_nonbasic(self) noexcept nogil
    cdef void _settle(self, int node) noexcept nogil
    cdef void _set_rooms(self, int node, double flow) noexcept nogil
    cdef void _face_fixed_arcs(self) noexcept nogil
    cdef void _write(self, Point point) noexcept nogil
