cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.parameters.search cimport SearchParameters
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.relaxation.recall cimport recall_cuts
from dropin_lp.mip.tree.node cimport Node
from dropin_lp.mip.tree.paths cimport ROOT
from dropin_lp.mip.tree.queue cimport NodeQueue
from dropin_lp.mip.tree.shared cimport Shared
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class Plunge:
    cdef Worker worker
    cdef NodeQueue queue
    cdef Shared shared
    cdef Node node
    cdef bint has_node, is_beside
    cdef int depth, n_passed, n_backtracks, n_plunges
    cdef SearchParameters parameters
    cdef Ints passed
    cdef Doubles passed_number
    cdef Arena arena

    cdef void take_root(self) noexcept nogil
    cdef double held_bound(self) noexcept nogil
    @cython.locals(is_near=bint)
    cdef int take_node(self) except -1 nogil
    cdef void close(self, double bound) noexcept nogil
    cdef bint close_if_cut_off(self) noexcept nogil
    cdef int defer(self) except -1 nogil
    cdef int keep_changes(self, int mark) except -1 nogil
    cdef int split(self, Branch branch) except -1 nogil
    @cython.locals(is_spent=bint)
    cdef int _last_passed(self) noexcept nogil
    cdef int _start_plunge(self) except -1 nogil
    cdef int _restore_lp(self, int basis) except -1 nogil
    cdef Node _child(self, Branch branch, bint up, int path) noexcept nogil
    cdef bint _may_plunge(self, double bound) noexcept nogil
