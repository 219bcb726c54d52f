cimport cython
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Settings:
    cdef readonly object options
    cdef double primal_tolerance, dual_tolerance, integer_tolerance, mip_rel_gap, mip_abs_gap
    cdef readonly int64_t iteration_limit, node_limit
    cdef int dual_pricing, dual_phase1, primal_pricing
    cdef bint use_penalty, reduce_residuals, crash, scale_rows, scale_cols
    cdef bint presolve, perturbation, bound_flipping, hyper_sparse, partial_pricing
