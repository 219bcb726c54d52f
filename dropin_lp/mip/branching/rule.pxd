cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.conflict_scores cimport ConflictScores
from dropin_lp.mip.branching.pseudocosts cimport Pseudocosts
from dropin_lp.mip.common.integers cimport Integers
from dropin_lp.mip.common.plugin cimport PluginList
from dropin_lp.mip.handlers.handler cimport ConstraintHandler
from dropin_lp.mip.parameters.search cimport SearchParameters
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport Domain


@cython.final
cdef class Branching:
    cdef Integers integers
    cdef PluginList handlers
    cdef Domain domain
    cdef Branch branch
    cdef Pseudocosts pseudocosts, inferences
    cdef ConflictScores conflicts
    cdef double total_gain
    cdef SearchParameters parameters

    cdef bint choose_violated(self, Doubles x, double tolerance) noexcept nogil
    cdef bint choose_unsettled(self) noexcept nogil
    cdef bint choose_blocking(self, Doubles ray) noexcept nogil
    cdef bint choose_held(self, Doubles x) noexcept nogil
    cdef bint choose_unfixed(self, Doubles x) noexcept nogil
    cdef double score(self, int col, double value) noexcept nogil
    cdef double estimated_gain(self, bint up) noexcept nogil
    cdef void split_fraction(self, int col, double value) noexcept nogil
    cdef bint _split_next_to(self, int col, double value) noexcept nogil
    cdef bint _enforce(self, Doubles x, double tolerance, bint is_last) noexcept nogil
    cdef bint _choose_integer(self, Doubles x, double tolerance) noexcept nogil
    cdef int _worst_trickle(self, Doubles x, int otherwise) noexcept nogil
    cdef bint _is_quantity(self, int col, double value) noexcept nogil
    cdef double _gain(self, int col, double value, int up) noexcept nogil
