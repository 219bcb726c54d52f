cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector, keep_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.cleaning cimport clean
from dropin_lp.mip.cuts.row_sum cimport RowSum
from dropin_lp.mip.cuts.vertex cimport Vertex
from dropin_lp.mip.sorting cimport sort_descending
from dropin_lp.mip.witness cimport Witness

cdef int WAITING, ENTERING


@cython.final
cdef class CutPool:
    cdef Doubles side, norm, unit, cosine
    cdef Ints lp_row, age, head, link, owner
    cdef int capacity
    cdef Witness witness
    cdef Arena arena, scratch
    cdef Vertex vertex
    cdef SparseMatrix rows
    cdef RowSum cut

    @cython.locals(is_short=bint, is_kept=bint)
    cdef int offer_cut(self, double side) except -1 nogil
    cdef int choose(self, double most_entries) except -1 nogil
    @cython.locals(is_slack=bint)
    cdef int retire(self, Ints position, int lifetime) noexcept nogil
    cdef int _store(self, double side, double norm) except -1 nogil
    cdef double _efficacy(self, int cut) noexcept nogil
    cdef double _largest_cosine(self, int cut, int n_chosen) noexcept nogil
    cdef void _chain(self, int cut, int number) noexcept nogil
    cdef void _forget_unused(self) noexcept nogil
