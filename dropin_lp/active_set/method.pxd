cimport cython
from dropin_lp.active_set.working_set cimport WorkingSet
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.point cimport Point
from dropin_lp.core.quadratic cimport SINGLE_PRECISION, QuadraticProblem
from dropin_lp.core.quadratic_scaling cimport QuadraticScaling
from dropin_lp.core.settings cimport Settings
from dropin_lp.core.tolerances cimport ROUNDING
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport bytes_of, double_array
from dropin_lp.linalg.kernels cimport add_columns, add_multiple, dot, dot_columns
from dropin_lp.linalg.native cimport *


@cython.final
cdef class ActiveSet:
    cdef Arena arena
    cdef readonly QuadraticProblem problem
    cdef WorkingSet working
    cdef Monitor monitor
    cdef Doubles cost, root, norm, gradient, multipliers, stride
    cdef Ints candidates
    cdef Bytes is_waived
    cdef readonly bint is_singular, proves_convexity, is_factorised
    cdef public int64_t most_steps
    cdef int n_cols, n_vars, n_candidates, entering_side
    cdef int64_t iteration_limit, last_step
    cdef double tolerance, reach, pull, slope, rescan_below, objective, dual_objective, cutoff

    cpdef int load(self, QuadraticProblem problem, Settings settings, Monitor monitor) except -1
    @cython.locals(is_definite=bint, code=cython.int)
    cpdef int factorise(self) except -1
    cpdef int run(self, object statuses=*, double cutoff=*) except -1
    cpdef Point point(self)
    cpdef void set_bounds(self, int var, double lower, double upper) noexcept nogil
    cdef void save(self, Bytes statuses) noexcept nogil
    cdef int restore(self, Bytes statuses) except -1 nogil
    cdef int solve(self, double cutoff) except -1 nogil
    cpdef double bound(self) noexcept nogil
    cdef int _stride_on(self) noexcept nogil
    cdef int _factorise(self) except -1 nogil
    cdef void _measure_normals(self) noexcept nogil
    cdef int _prepare(self) except -1 nogil
    cdef void _take_in(self, int var, int side) noexcept nogil
    cdef double _measure(self) noexcept nogil
    cdef int _make_dual_feasible(self) except -1 nogil
    cdef int _make_feasible(self) except -1 nogil
    cdef int _choose_entering(self) noexcept nogil
    cdef int _most_violated(self) noexcept nogil
    cdef double _extent(self) noexcept nogil
    cdef int _enter(self, int var) except -1 nogil
    cdef int _note_conflict(self, int var, int side) noexcept nogil
    cdef int _count_step(self) except -1 nogil
    cdef void _snap(self) noexcept nogil
