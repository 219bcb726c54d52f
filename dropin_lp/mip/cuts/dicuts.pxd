from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.network cimport Network
from dropin_lp.mip.cuts.node_set cimport NodeSet
from dropin_lp.mip.cuts.separator cimport Separation, Separator


cdef class Dicuts(Separator):
    cdef Arena arena
    cdef NodeSet nodes
    cdef Network network
    cdef Doubles flow, opening
    cdef Bytes is_opened, is_touched
    cdef Ints touched, reached, via, stamp
    cdef int side, n_touched, n_reached, n_stamps, next_start
    cdef double demand
    cdef bint is_ready

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef int _prepare(self) except -1 nogil
    cdef int _read_switches(self) noexcept nogil
    cdef double _factor(self, int row) noexcept nogil
    cdef double _demand_of(self, int row) noexcept nogil
    cdef int _cut_around(self, int sink) except -1 nogil
    cdef double _residual(self, int end) noexcept nogil
    cdef int _find_path(self, int sink) noexcept nogil
    cdef double _augment(self, int first, int sink) noexcept nogil
    cdef int _emit(self) except -1 nogil
    cdef void _touch(self, int col) noexcept nogil
