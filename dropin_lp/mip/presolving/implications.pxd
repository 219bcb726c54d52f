cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.presolve.records cimport PARALLEL_COLUMN


@cython.final
cdef class Implications:
    cdef SparseMatrix log
    cdef Ints vector_of
    cdef Bytes is_probed
    cdef int first_record
    cdef Knowledge told
    cdef Arena arena
    cdef Presolver presolver

    cdef int add(self, int slot, double bound) except -1 nogil
    cdef int end(self, int literal) except -1 nogil
    cdef int _renumber(self, SparseMatrix target) except -1 nogil
    cdef Ints _new_numbers(self) except NULL nogil
    cdef int _original(self, int slot) noexcept nogil
