cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.simplex.primal.method cimport PrimalSimplex
from dropin_lp.simplex.progress cimport unscaled_x
from dropin_lp.simplex.state cimport State


cdef void write_point(State state, Point point) noexcept nogil
cdef void write_farkas(State state, Doubles farkas) noexcept nogil
cdef void write_ray(State state, PrimalSimplex primal, Doubles ray) noexcept nogil
cdef void write_basis(State state, Bytes col_status, Bytes row_status) noexcept nogil
cdef void read_basis(State state, Bytes col_status, Bytes row_status) noexcept nogil
cdef int mirrored(int status) noexcept nogil
