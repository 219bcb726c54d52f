cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport OBJECTIVE_NOISE, ROUNDING
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.answer cimport write_farkas, write_ray
from dropin_lp.simplex.bound cimport dual_bound
from dropin_lp.simplex.progress cimport unscaled_x
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.verify.certificates cimport is_farkas_proof, is_ray


cdef class CheckedLp:
    cdef Arena arena, by_row
    cdef Problem problem
    cdef Settings settings
    cdef Monitor monitor
    cdef Simplex simplex
    cdef Doubles x, farkas, ray, scratch
    cdef double objective, bound
    cdef bint is_altered, is_widened

    cdef int fit_rows(self) except -1 nogil
    cdef int solve_cold(self, double leeway) except -1 nogil
    cdef int conclude(self, int code, double leeway) except -1 nogil
    cdef int polish(self) except -1 nogil
    @cython.locals(holds=bint)
    cdef int checked(self, int code, double leeway) noexcept nogil
    cdef bint accepts_farkas(self, double leeway) noexcept nogil
    cdef bint accepts_point(self) noexcept nogil
    cdef double _unscaled(self, double bound) noexcept nogil
    cdef bint _leaves_gap(self) noexcept nogil
    cdef object _recovery(self)
    cdef int _recover(self, int code, double leeway) except -1
