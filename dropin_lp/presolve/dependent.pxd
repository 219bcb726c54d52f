cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.work_matrix cimport SparseVectors, WorkMatrix
from dropin_lp.presolve.workspace cimport Workspace


@cython.final
cdef class RankFinder:
    cdef Arena arena
    cdef WorkMatrix core
    cdef Bytes in_core
    cdef Ints counts
    cdef Doubles rhs, growth
    cdef Ints pivot_index
    cdef Doubles pivot_value
    cdef double work_left

    cdef int remove_dependent_equations(self, Workspace work) except -1 nogil
    cdef int _find_core(self, Workspace work) except -1 nogil
    cdef int _copy_core(self, Workspace work, int n_entries) except -1 nogil
    cdef int _eliminate_columns(self, Workspace work, int longest) except -1 nogil
    cdef int _pivot(self, Workspace work, int row, int col, double pivot) except -1 nogil
    cdef int _add(self, int row, int col, double change) except -1 nogil
    cdef void _remove_if_consistent(self, Workspace work, int row) noexcept nogil


cdef int _choose_pivot(SparseVectors rows, SparseVectors cols, int col) noexcept nogil
