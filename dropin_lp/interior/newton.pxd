cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.interior.iterate cimport Iterate
from dropin_lp.interior.standard cimport StandardForm
from dropin_lp.linalg.kernels cimport largest_size, least_product
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.kkt.system cimport KktSystem


@cython.final
cdef class Newton:
    cdef Arena arena
    cdef StandardForm lp
    cdef Iterate point
    cdef KktSystem kkt
    cdef Monitor monitor
    cdef Doubles diagonal, inverse_x, inverse_z, dx, dy, dz
    cdef double primal_step, dual_step, proximal
    cdef bint is_accurate

    cdef int linearise(self) except -1 nogil
    cdef bint regularise(self) noexcept nogil
    cdef int factorise(self) except -1 nogil
    cdef int solve(self, Doubles target, bint refine) except -1 nogil
    cdef double _refine(self) except? -1 nogil
