from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


cdef int replace_rows(Problem problem, SparseMatrix rows, Doubles lower, Doubles upper) except -1 nogil
