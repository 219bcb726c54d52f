cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.cholesky.factor cimport Cholesky
from dropin_lp.linalg.cholesky.normal_matrix cimport NormalMatrix
from dropin_lp.linalg.cholesky.normal_pattern cimport NormalPattern
from dropin_lp.linalg.cholesky.schedule cimport Schedule
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.team cimport Member, Team


@cython.final
cdef class NormalEquations:
    cdef Arena arena
    cdef NormalPattern pattern
    cdef Supernodes shape
    cdef NormalMatrix matrix
    cdef Schedule schedule
    cdef Cholesky factor
    cdef readonly Team team
    cdef Doubles values, x

    cdef void begin(self, Doubles weight) noexcept nogil
    cdef bint advance(self) noexcept nogil
    cdef void solve(self, Doubles x) noexcept nogil


cdef class Worker(Member):
    cdef NormalMatrix matrix
    cdef Schedule schedule
    cdef readonly Cholesky factor
    cdef Doubles x, sums
    cdef int lane

    cdef void work(self, int task) noexcept nogil
    cdef void _factorise(self) noexcept nogil


cdef void _move(Schedule schedule, int lane, Doubles source, Doubles target) noexcept nogil
