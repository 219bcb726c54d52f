cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.relaxation.relaxation cimport Relaxation


@cython.final
cdef class DualProof:
    cdef SparseMatrix terms
    cdef double rhs

    cdef int form(self, Relaxation lp, double cutoff, Domain held) except -1 nogil
    cdef double _add_row_bounds(self, Problem problem, Doubles y) noexcept nogil
