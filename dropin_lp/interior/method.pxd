cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.settings cimport Settings
from dropin_lp.interior.iterate cimport Iterate
from dropin_lp.interior.newton cimport Newton
from dropin_lp.interior.standard cimport StandardForm
from dropin_lp.interior.start cimport start
from dropin_lp.linalg.kernels cimport add_multiple, dot_columns, largest_size
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.kkt.system cimport KktSystem


@cython.final
cdef class InteriorPoint:
    cdef object accepts
    cdef int patience
    cdef readonly bint is_judged, is_accepted
    cdef public bint has_optimum
    cdef public double asks_from
    cdef Arena arena
    cdef readonly Iterate point
    cdef readonly Newton newton
    cdef Monitor monitor
    cdef Doubles target, dx, dy, dz
    cdef double tolerance, primal_step, dual_step, least_error, least_mu, mark, primal_mark, lift_mark
    cdef int64_t iteration_limit
    cdef readonly int iterations
    cdef int n_correctors, n_stalled, n_lifts, n_extra

    cdef int _run(self) except -1 nogil
    cdef int _judge(self) except -1 nogil
    cdef int _iterate(self) except -1 nogil
    cdef void _note_progress(self) noexcept nogil
    cdef bint _may_iterate(self) noexcept nogil
    cdef bint _is_worth_deciding(self) noexcept nogil
    @cython.locals(is_near=bint)
    cdef bint _is_hopeless(self) noexcept nogil
    cdef double _predict(self) except? -1 nogil
    cdef int _correct(self, double centre) except -1 nogil
    cdef bint _recentre(self, double centre) except -1 nogil
    cdef void _accept(self) noexcept nogil
    cdef double _mu_after(self, double primal_step, double dual_step) noexcept nogil
    cdef void _step(self) noexcept nogil
    cdef double _longest_beside(self, double shorter) noexcept nogil
    cdef void _lift(self) noexcept nogil
    cdef double _damped(self, Doubles x, Doubles dx, Doubles inverse, Doubles z, Doubles dz, double longest, double other_step, double mu) noexcept nogil
    cdef int _report(self) except -1


cdef int _count_correctors(StandardForm lp, KktSystem kkt) noexcept
