cimport cython
from dropin_lp.interior.iterate cimport Iterate
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of, ints_of
from dropin_lp.linalg.lu.factorise cimport Factoriser
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse
from dropin_lp.linalg.lu.pivots cimport SINGULAR
from dropin_lp.core.codes cimport *
from dropin_lp.simplex.form cimport ComputationalForm


@cython.final
cdef class Partition:
    cdef Arena arena
    cdef ComputationalForm form
    cdef object ranking
    cdef Doubles x, z
    cdef Ints ranked
    cdef readonly int n_inside

    cdef void _round(self, Iterate point, Doubles merit) noexcept nogil
    cdef int guess_basis(self, Bytes status, Pulse pulse) except -1
    cdef int _load_candidates(self, SparseMatrix matrix, Ints basic) except -1 nogil
