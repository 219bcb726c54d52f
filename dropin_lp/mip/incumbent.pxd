cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.discrete cimport Discrete
from dropin_lp.mip.domain cimport Domain
from dropin_lp.mip.structure cimport round_integer_bounds
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.simplex.answer cimport write_farkas
from dropin_lp.simplex.progress cimport unscaled_x
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.verify.certificates cimport is_farkas_proof
from dropin_lp.verify.primal cimport PrimalCheck


@cython.final
cdef class Incumbent:
    cdef Arena arena
    cdef Discrete discrete
    cdef readonly Problem problem
    cdef Problem fixed
    cdef Incumbent parent
    cdef Presolver presolver
    cdef Point reduced_point, point
    cdef Settings settings
    cdef Simplex simplex
    cdef Doubles x, trial, farkas
    cdef PrimalCheck check
    cdef readonly double objective
    cdef double trial_objective
    cdef bint is_new

    cdef int column_in(self, Incumbent ancestor, int col) noexcept nogil
    cdef int offer(self, Doubles x) except -1 nogil
    cdef int complete(self, Doubles x, Domain leaf) except -1 nogil
    cdef int _solve_fixed(self) except -1 nogil
    cdef bint _is_feasible(self) noexcept nogil
    cdef bint _violates_a_fixed_row(self) noexcept nogil
    cdef int _keep(self) except -1 nogil
    cdef bint _round(self, Doubles x, Domain leaf) noexcept nogil
    cdef int try_rounded(self, Doubles x) except -1 nogil
    cdef int _accept(self) except -1 nogil
