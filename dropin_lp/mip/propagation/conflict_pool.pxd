cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.proof cimport DualProof


@cython.final
cdef class ConflictPool:
    cdef Arena arena
    cdef Domain global_bounds
    cdef Ints col, length
    cdef Doubles entry, rhs
    cdef Words last_use
    cdef int count, longest, clock, credit

    cdef void learn(self, DualProof proof) noexcept nogil
    cdef void tick(self) noexcept nogil
    cdef void note_use(self, int number, bint has_closed_node) noexcept nogil
    cdef int _free_place(self) noexcept nogil
