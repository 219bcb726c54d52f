cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class Machines:
    cdef CutParameters parameters
    cdef Arena arena
    cdef SeparationData data
    cdef SparseMatrix tasks, waits, successors
    cdef Bytes is_covered, is_member
    cdef Ints member, n_linked
    cdef int earlier, later
    cdef double lag

    cdef int find(self) except -1 nogil
    cdef int _read_column(self, int col) except -1 nogil
    cdef int _binary_of(self, int row) noexcept nogil
    cdef bint _read(self, int row, int side, double value) noexcept nogil
    cdef bint _waits_if(self, int binary, int value, int earlier, int later) noexcept nogil
    cdef int _grow(self, int first, int place) except -1 nogil
    cdef int _enter(self, int col, int count) noexcept nogil
    cdef double _close(self, int col) noexcept nogil
