cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.solver cimport Simplex
from dropin_lp.simplex.state cimport State

cdef int RECORD, BLOCKER, RATE


@cython.final
cdef class StepFinder:
    cdef State state
    cdef PackedVector column, solved

    cdef int find(self, Doubles room, Doubles dual_room, Doubles by_value, Doubles by_cost) except -1
    cdef void _follow(self, int var, Doubles room, Doubles dual_room, Doubles step, Doubles by_cost) noexcept nogil
    cdef int _poll(self) except -1 nogil


@cython.locals(side=int)
cdef void _unlimit(Doubles step) noexcept nogil
@cython.locals(side=int, down=int)
cdef void _limit(Doubles step, Doubles room, int var, double rate) noexcept nogil
