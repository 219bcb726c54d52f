from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.workspace cimport Workspace


cdef int box_columns(Workspace work) except -1 nogil
