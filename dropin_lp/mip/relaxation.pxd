cimport cython
from dropin_lp.common.codes cimport *
from dropin_lp.common.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.analysis.verify cimport is_farkas_proof
from dropin_lp.mip.basis_store cimport BasisStore
from dropin_lp.mip.domain cimport Domain
from dropin_lp.simplex.answer cimport write_basis, write_farkas, write_ray
from dropin_lp.simplex.progress cimport unscaled_x
from dropin_lp.simplex.solver cimport Simplex


@cython.final
cdef class Relaxation:
    cdef Arena arena
    cdef Domain domain
    cdef Simplex simplex
    cdef BasisStore bases
    cdef Doubles x, farkas, ray
    cdef Bytes statuses
    cdef double objective
    cdef bint has_costs

    cdef int solve(self, double cutoff) except -1 nogil
    cdef void use_costs(self, bint wanted) noexcept nogil
    cdef int save_basis(self) except -2 nogil
    cdef void restore_basis(self, int handle) noexcept nogil
    cdef int _checked(self, int status) noexcept nogil
    cdef int _solve_afresh(self) except -1 nogil
