cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport BEFORE_LP, Heuristic
from dropin_lp.mip.learning.leaves cimport Leaves
from dropin_lp.mip.learning.solver cimport ClauseSolver
from dropin_lp.mip.parameters.learning cimport LearningParameters
from dropin_lp.mip.tree.worker cimport Worker


cdef class ClauseSearch(Heuristic):
    cdef ClauseSolver solver
    cdef Leaves leaves
    cdef LearningParameters learning
    cdef bint has_seen_lp

    @cython.locals(is_early=bint)
    cdef bint is_due(self, int timing) noexcept nogil
    cdef int run(self, int timing) except -1 nogil
    cdef void adapt(self, double work, bint has_gained) noexcept nogil
    cdef double _first_passes(self) noexcept nogil
    cdef bint _has_small_integers(self) noexcept nogil
    cdef int _prepare(self, int timing) except -1 nogil
    cdef double _rate(self, double work) noexcept nogil
    cdef double _merit(self) noexcept nogil
    cdef bint _is_tree_stalled(self) noexcept nogil
    cdef void _publish(self) noexcept nogil
