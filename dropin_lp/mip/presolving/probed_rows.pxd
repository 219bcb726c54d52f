from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain, GIVEN
from dropin_lp.presolve.records cimport DOWN, UP, sign
from dropin_lp.presolve.workspace cimport Workspace
from dropin_lp.verify.primal cimport is_exact


cdef int tighten_row(Workspace work, int row, int binary, int value, Domain domain, Ints new_col, double share) except -1 nogil
cdef double _rounding_between(double entry, double rhs) noexcept nogil
cdef int fix_if_forced(Domain domain, SparseMatrix rows, int slot, int length) except -1 nogil
