cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.symmetry.detection cimport Detection
from dropin_lp.mip.symmetry.leaders cimport Leaders
from dropin_lp.mip.symmetry.orbits cimport Orbits
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Symmetry:
    cdef Orbits orbits
    cdef double starts_at
    cdef bint may_fix
    cdef Shared shared

    cdef int seek(self) except -1 nogil
    cdef int fixes_leaders(self) except -1 nogil
    cdef void widen(self, Branch branch, int path) noexcept nogil
    cdef int _find_orbits(self) except -1
    cdef int _fix_leaders(self) except -1
