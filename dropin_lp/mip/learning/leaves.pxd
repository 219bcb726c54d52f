cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.solver cimport ClauseSolver
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.relaxation.proof cimport DualProof
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Leaves:
    cdef Arena arena
    cdef ClauseSolver solver
    cdef Shared shared
    cdef Domain domain, given
    cdef Relaxation lp
    cdef DualProof proof
    cdef Doubles x
    cdef bint is_sound

    cdef int settle(self, int64_t pivots) except -1 nogil
    cdef int _solve(self, int64_t pivots) except -1 nogil
