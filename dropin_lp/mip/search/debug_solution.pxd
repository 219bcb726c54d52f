cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.search.cutoff cimport Cutoff


@cython.final
cdef class DebugSolution:
    cdef Doubles x
    cdef double objective
    cdef bint is_inside
    cdef object array
    cdef Domain domain
    cdef list reasons
    cdef Cutoff cutoff

    cdef void enter(self) noexcept nogil
    cdef int check(self, double bound, int64_t node, const char* step) except -1 nogil
    @cython.locals(is_violated=bint)
    cdef int check_cut(self, SparseMatrix rows, int number, double rhs) except -1 nogil
    cdef double _most(self) noexcept nogil
    cdef bint _is_needed(self) noexcept nogil
    cdef bint _is_in_domain(self) noexcept nogil
