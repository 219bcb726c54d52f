cimport cython
from dropin_lp.common.codes cimport *
from dropin_lp.common.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.analysis.verify cimport has_crossed_bounds
from dropin_lp.common.monitor cimport Monitor
from dropin_lp.common.problem cimport Problem
from dropin_lp.common.settings cimport Settings
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.mip.branching cimport Branching
from dropin_lp.mip.discrete cimport Discrete
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.incumbent cimport Incumbent
from dropin_lp.mip.node cimport Node
from dropin_lp.mip.queue cimport NodeQueue
from dropin_lp.mip.relaxation cimport Relaxation
from dropin_lp.mip.structure cimport has_indivisible_row, objective_step, round_integer_bounds
from dropin_lp.mip.tree cimport ROOT, Tree


@cython.final
cdef class Search:
    cdef Problem problem
    cdef Settings settings
    cdef Monitor monitor
    cdef Discrete discrete
    cdef Domain domain
    cdef Relaxation relaxation
    cdef Branching branching
    cdef Incumbent incumbent
    cdef Tree tree
    cdef NodeQueue queue
    cdef Node node
    cdef readonly int64_t n_nodes
    cdef int64_t n_created
    cdef int plunge_depth
    cdef double step, closed_bound
    cdef bint has_node, has_farkas, is_doubtful

    cpdef double bound(self) noexcept nogil
    cdef int _search(self) except -1 nogil
    cdef bint _take_node(self) noexcept nogil
    cdef int _process(self) except -1 nogil
    cdef int _after_optimum(self) except -1 nogil
    cdef int _after_ray(self) except -1 nogil
    cdef int _prove_unbounded(self) except -1 nogil
    cdef int _settle(self) except -1 nogil
    cdef int _branch(self) except -1 nogil
    cdef Node _child(self, bint up, int path) noexcept nogil
    cdef void _close(self, double bound) noexcept nogil
    cdef double _cutoff(self) noexcept nogil
    cdef double _rounded_up(self, double objective) noexcept nogil
    cdef double _step_noise(self, double objective) noexcept nogil
    cdef int _report(self) except -1 nogil
