cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.cutoff cimport Cutoff
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.tree.paths cimport Paths, ROOT


@cython.final
cdef class DebugSolution:
    cdef Doubles x
    cdef double objective
    cdef bint is_inside, starts_inside
    cdef object array
    cdef Domain domain
    cdef list reasons
    cdef Cutoff cutoff

    cdef void enter(self, Paths paths, int path) noexcept nogil
    cdef int check(self, double bound, int64_t node, const char* step) except -1 nogil
    cdef int check_cut(self, SparseMatrix rows, int number, double rhs) except -1 nogil
    cdef double _most(self) noexcept nogil
    cdef bint _is_needed(self) noexcept nogil
    cdef bint _is_in_domain(self) noexcept nogil


cdef bint _is_within(double value, double lower, double upper) noexcept nogil
