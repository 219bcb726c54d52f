cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.rule cimport Branching
from dropin_lp.mip.points.cutoff cimport Cutoff
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.search.lazy_enforcement cimport LazyEnforcement
from dropin_lp.mip.search.plunge cimport Plunge
from dropin_lp.mip.symmetry.symmetry cimport Symmetry
from dropin_lp.mip.tree.shared cimport Shared
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class NodeSolver:
    cdef Plunge plunge
    cdef Worker worker
    cdef Shared shared
    cdef Relaxation lp
    cdef Domain domain
    cdef Branching branching
    cdef Incumbent incumbent
    cdef Cutoff cutoff
    cdef LazyEnforcement lazy
    cdef int64_t number
    cdef int n_solves
    cdef bint is_polished, has_farkas, is_presolved
    cdef Symmetry symmetry

    cdef void begin(self) noexcept nogil
    cdef bint is_root(self) noexcept nogil
    cdef int solve_as_given(self) except -1 nogil
    cdef int solve(self) except -1 nogil
    cdef int branch(self) except -1 nogil
    cdef int _propagate_and_solve(self) except -1 nogil
    cdef int _act_on(self, int status) except -1 nogil
    cdef int note_bound(self, int status) except -1 nogil
    cdef void _learn_pseudocosts(self, int status, int n_inferences) noexcept nogil
    cdef int _adds_lazy_rows(self) except -1 nogil
    cdef int _take_point(self) except -1 nogil
    cdef int _seeks_other_points(self) except -1 nogil
    cdef int _mend_point(self) except -1 nogil
    cdef int _has_point_near(self, Doubles x) except -1 nogil
    cdef int _follow_ray(self) except -1 nogil
    cdef int _prove_unbounded(self) except -1 nogil
    cdef int _settle(self) except -1 nogil
