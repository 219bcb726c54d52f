cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport ROUNDING, SUM_NOISE
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.network.flow cimport Flow
from dropin_lp.network.graph cimport Graph
from dropin_lp.network.tree cimport Tree


@cython.final
cdef class NetworkSimplex:
    cdef Arena arena
    cdef Graph graph
    cdef Flow flow
    cdef Tree tree
    cdef Settings settings
    cdef Monitor monitor
    cdef Doubles cost
    cdef object cut
    cdef double tolerance
    cdef int block, next_arc, entering
    cdef int64_t work, pivots_left

    cdef int _solve(self) except -1 nogil
    cdef int _minimise(self, Doubles cost, double penalty) except -1 nogil
    cdef int _pivot_for(self, int count) except -1 nogil
    cdef int _price(self) noexcept nogil
    cdef int _price_free(self) noexcept nogil
    cdef inline double _reduced_cost(self, int arc) noexcept nogil
    @cython.locals(rises=bint)
    cdef bint _pivot(self, int arc) noexcept nogil
    cdef int _check_limits(self) except -1 nogil
