cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.buffers cimport double_array
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.integrality cimport has_indivisible_row
from dropin_lp.mip.heuristics.heuristic cimport BEFORE_LP
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.mip.search.node_loop cimport NodeLoop
from dropin_lp.mip.search.restarts cimport Restarts
from dropin_lp.mip.search.root cimport Root
from dropin_lp.mip.tree.shared cimport Shared
from dropin_lp.mip.tree.worker cimport Worker
from dropin_lp.verify.certificates cimport has_crossed_bounds


@cython.final
cdef class Search:
    cdef readonly Shared shared
    cdef readonly NodeLoop loop
    cdef Root root
    cdef public int64_t node_limit
    cdef public double work_limit
    cdef public bint stops_at_cutoff
    cdef readonly Restarts restarts

    cdef int _solve_root(self) except -1 nogil
    cdef bint _is_settled(self) noexcept nogil
    cdef double _box_bound(self) noexcept nogil
    cdef int _search_tree(self) except -1 nogil
    cdef int _process(self) except -1 nogil
    cdef int _wait(self) except -1 nogil
    cdef int _recalls_helpers(self) except -1 nogil
    cdef int _dismiss_helpers(self, int status) except -1 nogil
    cdef int _admit_node(self) except -1 nogil
    cdef double _held_bound(self) noexcept nogil
    cdef int _verdict(self) noexcept nogil
