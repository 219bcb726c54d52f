cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array
from dropin_lp.linalg.cholesky.factor cimport Cholesky
from dropin_lp.linalg.cholesky.schedule cimport Schedule
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.team cimport Member, Team


cdef class Entries:
    cdef Doubles sign

    cdef bint prepare(self) noexcept nogil
    cdef void write_panel(self, int s, Doubles panel, Ints local) noexcept nogil


@cython.final
cdef class SymmetricSolver:
    cdef Arena arena
    cdef Supernodes shape
    cdef Entries matrix
    cdef Schedule schedule
    cdef Cholesky factor
    cdef readonly Team team
    cdef Doubles values, x

    cdef void begin(self) noexcept nogil
    cdef bint advance(self) noexcept nogil
    cdef void solve(self, Doubles x) noexcept nogil


cdef class Worker(Member):
    cdef Entries matrix
    cdef Schedule schedule
    cdef readonly Cholesky factor
    cdef Doubles x, sums
    cdef int lane

    cdef void work(self, int task) noexcept nogil
    cdef void _factorise(self) noexcept nogil


cdef void _move(Schedule schedule, int lane, Doubles source, Doubles target) noexcept nogil
