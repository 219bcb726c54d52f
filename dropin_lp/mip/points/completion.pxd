from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.growth cimport append_vector, begin_vectors, end_vector
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.checked cimport CheckedLp
from dropin_lp.verify.primal cimport PrimalCheck


cdef class Completion(CheckedLp):
    cdef PrimalCheck check
    cdef Doubles lower, upper, room

    cdef int solve(self) except -1 nogil
    cdef int build(self) except -1 nogil
    cdef bint accepts_point(self) noexcept nogil
    cdef bint accepts_farkas(self, double leeway) noexcept nogil
    cdef int _keep_open_columns(self) except -1 nogil
