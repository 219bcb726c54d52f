cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching cimport Branching
from dropin_lp.mip.cutoff cimport Cutoff
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.fixing cimport ReducedCosts
from dropin_lp.mip.node cimport Node
from dropin_lp.mip.propagation cimport Propagator
from dropin_lp.mip.queue cimport NodeQueue
from dropin_lp.mip.relaxation cimport Relaxation
from dropin_lp.mip.tree cimport ROOT, Tree


@cython.final
cdef class Frontier:
    cdef Node node, sibling
    cdef bint has_node, has_sibling, root_is_empty
    cdef int sibling_mark, sibling_parent, plunge_depth
    cdef int64_t n_created
    cdef double committed_cutoff, fixed_share
    cdef Domain domain
    cdef Relaxation relaxation
    cdef Propagator propagator
    cdef Cutoff cutoff
    cdef ReducedCosts root_costs
    cdef Tree tree
    cdef NodeQueue queue

    cdef double bound(self) noexcept nogil
    cdef int take_node(self) except -1 nogil
    cdef void close(self, double bound) noexcept nogil
    cdef int keep_changes(self, int mark) except -1 nogil
    cdef int branch(self, Branching branching) except -1 nogil
    cdef int go_to(self, int path) except -1 nogil
    cdef int tighten_root(self) except -1 nogil
    cdef Node _child(self, Branching branching, bint up, int path) noexcept nogil
    cdef bint _may_plunge(self, double bound) noexcept nogil
    cdef int _shelve_sibling(self) except -1 nogil
