cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.mip.symmetry.orbits cimport Orbits
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Leaders:
    cdef Arena arena
    cdef Shared shared
    cdef Orbits orbits
    cdef Domain domain
    cdef Ints candidate
    cdef Bytes is_wanted, is_seen
    cdef int n_candidates
    cdef Engine engine
    cdef double work_limit

    cdef int choose(self) except -1 nogil
    cdef int _find_candidates(self) except -1 nogil
    cdef int _try_orbit(self, int size) except -1 nogil
    cdef int _needs_a_one(self, int size) except -1 nogil
    cdef int _best_candidate(self) except -1 nogil
    cdef bint _has_work_left(self) noexcept nogil
