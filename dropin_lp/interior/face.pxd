cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport ROUNDING
from dropin_lp.interior.iterate cimport Iterate
from dropin_lp.interior.newton cimport Newton
from dropin_lp.interior.standard cimport StandardForm
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport bytes_of, doubles_of
from dropin_lp.linalg.kernels cimport add_multiple, largest_size
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Face:
    cdef Arena arena
    cdef StandardForm lp
    cdef Iterate point
    cdef Newton newton
    cdef Bytes status
    cdef double dual_tolerance
    cdef bint is_finishing
    cdef readonly int n_factorisations

    cdef int _run(self, bint has_factors, int most_factorisations) except -1 nogil
    cdef int _factorise(self) except -1 nogil
    cdef double _settle(self) except? -1 nogil
    cdef double _measure(self) noexcept nogil
    cdef int _exchange(self) noexcept nogil
    cdef bint _is_priced(self) noexcept nogil
    cdef double _allowance(self, int j) noexcept nogil
    cdef void _put_on_bounds(self) noexcept nogil
