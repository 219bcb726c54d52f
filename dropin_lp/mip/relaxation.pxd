cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.settings cimport Settings
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport int_array
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.basis_store cimport BasisStore
from dropin_lp.mip.domain cimport Domain
from dropin_lp.simplex.answer cimport write_basis, write_farkas, write_ray
from dropin_lp.simplex.progress cimport unscaled_x
from dropin_lp.simplex.snapshot cimport Snapshot
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.verify.certificates cimport is_farkas_proof, is_ray


@cython.final
cdef class Relaxation:
    cdef Doubles x, farkas, ray, kept_x, last_weight, scratch
    cdef Bytes statuses
    cdef double kept_objective, objective
    cdef bint has_costs
    cdef BasisStore bases
    cdef Snapshot snapshot
    cdef Arena arena, sized
    cdef Domain domain
    cdef Simplex simplex

    cdef int adopt_rows(self, Ints origin) except -1 nogil
    cdef int _fit_rows(self) except -1 nogil
    cdef int solve(self, double cutoff) except -1 nogil
    cdef int solve_finely(self, double cutoff) except -1 nogil
    cdef int try_solve(self, double cutoff, int64_t iterations) except -1 nogil
    cdef int64_t iterations(self) noexcept nogil
    cdef int remember(self) except -1 nogil
    cdef int recall(self) except -1 nogil
    cdef void _pass_on_bounds(self) noexcept nogil
    cdef int _reoptimise(self, double cutoff) except -1 nogil
    cdef int _read_result(self, int status) noexcept nogil
    @cython.locals(is_used=bint)
    cdef void write_duals(self) noexcept nogil
    cdef void use_costs(self, bint wanted) noexcept nogil
    cdef int save_basis(self) except -2 nogil
    cdef void restore_basis(self, int handle) noexcept nogil
    cdef int _checked(self, int status, double leeway) except -1 nogil
    cdef bint _has_proven_ray(self) noexcept nogil
    cdef int _solve_afresh(self) except -1 nogil
