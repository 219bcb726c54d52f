cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.state cimport State


cdef int crash(State state, bint keep_duals) except -1 nogil
cdef double _growth(State state, int col, int row, Doubles growth) noexcept nogil
cdef int _order_columns(State state, bint keep_duals, Ints order) except -1 nogil
cdef int _preference(State state, int col, bint keep_duals) noexcept nogil
cdef int _pivot_row(State state, int col, Bytes is_taken) noexcept nogil
