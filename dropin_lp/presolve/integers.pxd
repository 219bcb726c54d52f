cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.divisors cimport common_divisor, decimal_scale
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.records cimport DOWN, UP, sign
from dropin_lp.presolve.substitution cimport tie_to_binary
from dropin_lp.presolve.workspace cimport Workspace
from dropin_lp.verify.primal cimport is_exact


cdef int tighten_integer_rows(Workspace work, bint with_continuous) except -1 nogil
cdef int _settle_by_binary(Workspace work, int row) except -1 nogil
cdef int _divide_by_gcd(Workspace work, int row) noexcept nogil
@cython.locals(is_integer=bint)
cdef int _tighten_bounds(Workspace work, int row, int direction, bint with_continuous) noexcept nogil
cdef double _make_whole(Workspace work, int row) noexcept nogil
cdef int _tighten_coefficients(Workspace work, int row, int direction) noexcept nogil
cdef double _excess(Workspace work, int row, int direction) noexcept nogil
