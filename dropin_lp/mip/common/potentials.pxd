cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.disjoint_sets cimport join, least_of, separate_all


cdef int mark_potentials(Problem problem, SparseMatrix rows, Arena arena) except -1 nogil
@cython.locals(first=int, second=int)
cdef bint _join_row(Problem problem, SparseMatrix rows, int row, Ints leader) noexcept nogil
cdef bint _are_multiples(double one, double other, double unit) noexcept nogil
cdef void _spoil(Ints leader, int col) noexcept nogil
