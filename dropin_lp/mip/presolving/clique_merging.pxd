cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.rows cimport replace_rows
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, append_vector, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef int AS_GIVEN, EXTENDED, REDUNDANT


@cython.final
cdef class CliqueMerger:
    cdef Arena arena
    cdef Problem problem
    cdef SparseMatrix rows, members, cliques, merged
    cdef Bytes state, is_chosen
    cdef Ints chosen, common, stamp, n_shared
    cdef int n_stamps
    cdef double work

    cdef bint _has_one_sided_row(self) noexcept nogil
    cdef int _find_cliques(self) except -1 nogil
    cdef bint _is_clique(self, int row, double sign) noexcept nogil
    cdef bint _is_mergeable(self, int row) noexcept nogil
    cdef int _extend(self, int row) noexcept nogil
    cdef int _intersect(self, int literal, int n_common) noexcept nogil
    cdef int _merge(self, int row, int count) except -1 nogil
    cdef int _rewrite(self) except -1
