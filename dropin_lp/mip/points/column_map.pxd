cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.points.incumbent cimport Incumbent
from dropin_lp.mip.points.presolved_incumbent cimport PresolvedIncumbent
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.presolve.records cimport FIXED_COLUMN, PARALLEL_COLUMN


@cython.final
cdef class ColumnMap:
    cdef int n_old
    cdef Ints new_col, old_row
    cdef Doubles value
    cdef Bytes is_known
    cdef Arena arena

    cdef int _descend(self, Incumbent incumbent, Incumbent ancestor) except -1 nogil
    cdef int _follow(self, Presolver presolver) except -1 nogil
