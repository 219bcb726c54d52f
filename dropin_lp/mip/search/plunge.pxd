cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.branch cimport Branch
from dropin_lp.mip.cuts.recall cimport recall_cuts
from dropin_lp.mip.search.node cimport Node
from dropin_lp.mip.search.paths cimport ROOT
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.search.worker cimport Worker


@cython.final
cdef class Plunge:
    cdef Worker worker
    cdef Shared shared
    cdef Node node, sibling
    cdef bint has_node, has_sibling
    cdef int sibling_mark, sibling_parent, depth

    cdef void take_root(self) noexcept nogil
    cdef double held_bound(self) noexcept nogil
    cdef int take_node(self) except -1 nogil
    cdef int _restore_lp(self, int basis) except -1 nogil
    cdef void close(self, double bound) noexcept nogil
    cdef bint close_if_cut_off(self) noexcept nogil
    cdef int defer(self) except -1 nogil
    cdef int keep_changes(self, int mark) except -1 nogil
    cdef int split(self, Branch branch) except -1 nogil
    cdef Node _child(self, Branch branch, bint up, int path) noexcept nogil
    cdef bint _may_plunge(self, double bound) noexcept nogil
    cdef int shelve_sibling(self) except -1 nogil
