cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.rule cimport Branching
from dropin_lp.mip.parameters.search cimport SearchParameters
from dropin_lp.mip.points.cutoff cimport Cutoff
from dropin_lp.mip.propagation.domain cimport Domain, GIVEN
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class StrongBranching:
    cdef Arena arena
    cdef Branching branching
    cdef Relaxation lp
    cdef Worker worker
    cdef Domain domain
    cdef Cutoff cutoff
    cdef Ints col
    cdef Doubles score, value
    cdef int count
    cdef int64_t iterations
    cdef double objective
    cdef SearchParameters parameters

    cdef bint is_due(self) noexcept nogil
    cdef int improve(self) except -1 nogil
    cdef bint _is_affordable(self) noexcept nogil
    @cython.locals(is_reliable=bint)
    cdef bint _is_worth_trying(self, int col, int n_tried) noexcept nogil
    cdef void _gather(self) noexcept nogil
    cdef int _take_best(self) noexcept nogil
    cdef int _try_both(self, int col, double value) except -1 nogil
    cdef int _is_dead_end(self, int col, double value, bint up) except -1 nogil
    cdef int _solve_child(self, int col, double distance) except -1 nogil
