cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.buffers cimport bytes_of, doubles_of, ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.answer cimport read_basis, write_farkas, write_point, write_ray
from dropin_lp.simplex.crash cimport crash
from dropin_lp.simplex.dual.gdpo cimport Gdpo
from dropin_lp.simplex.dual.method cimport DualSimplex
from dropin_lp.simplex.dual.phase0 cimport drive_out_zero_slacks
from dropin_lp.simplex.dual.subproblem cimport solve_subproblem
from dropin_lp.simplex.edits cimport Inheritance
from dropin_lp.simplex.perturbation cimport perturb_costs, restore_dual_feasibility, shift_wrong_costs
from dropin_lp.simplex.primal.method cimport PrimalSimplex
from dropin_lp.simplex.primal.restart cimport move_violations_to_rows, place_at
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Simplex:
    cdef State state
    cdef DualSimplex dual
    cdef PrimalSimplex primal
    cdef Gdpo gdpo
    cdef bint has_primal, has_gdpo, has_values, is_warm, is_nearly_optimal, prefers_primal

    cpdef double pivot_work(self) noexcept nogil
    cpdef int resume(self, Problem problem, Settings settings, Monitor monitor, object origin, bint basis_changed) except -1
    cdef int change_matrix(self, Problem problem, Ints origin, Inheritance inheritance) except -1 nogil
    cdef int load(self, Problem problem) except -1 nogil
    cdef void set_basis(self, Bytes col_status, Bytes row_status) noexcept nogil
    cdef void forget_values(self) noexcept nogil
    @cython.locals(is_dual_feasible=bint)
    cdef int optimise(self) except -1 nogil
    cdef int reoptimise(self) except -1 nogil
    cdef int pursue_small_gains(self) except -1 nogil
    cdef void set_bounds(self, int var, double lower, double upper) noexcept nogil
    cdef void set_cost(self, int col, double cost) noexcept nogil
    cdef void set_cutoff(self, double objective) noexcept nogil
    cdef void _follow_move(self, int var, double old) noexcept nogil
    cdef int _resume_dual(self) except -1 nogil
    cdef int _restore_duals(self) except -1 nogil
    cdef int _run_dual(self) except -1 nogil
    cdef int _dual_phase1(self) except -1 nogil
    cdef int _allocate(self, bint keep_factors) except -1 nogil
    cdef int _crash(self, bint keep_duals) except -1 nogil
    cdef int _start_dual(self) except -1 nogil
    @cython.locals(use_penalty=bint)
    cdef int _start_primal(self) except -1 nogil
    cdef int _prepare_primal(self, bint has_costs) except -1 nogil
    cdef int _restore(self) except -1 nogil
    cdef bint _is_optimal(self) noexcept nogil
    cdef int refine_solution(self) except -1 nogil
    cdef int recompute(self) except -1 nogil
