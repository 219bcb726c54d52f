cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.pool cimport CutPool
from dropin_lp.mip.relaxation.rows cimport LpRows
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class Selection:
    cdef CutParameters parameters
    cdef Arena arena
    cdef CutPool pool
    cdef SeparationData data
    cdef Bytes is_chosen
    cdef Ints head, link, owner
    cdef Doubles unit, cosine

    cdef int add_cuts(self, LpRows rows, double most_entries) except -1 nogil
    cdef int _rank(self, LpRows rows, Ints order, Doubles score) noexcept nogil
    cdef int _choose(self, Ints order, int count, double most_entries) except -1 nogil
    cdef double _efficacy(self, int cut) noexcept nogil
    cdef double _largest_cosine(self, int cut, int n_chosen) noexcept nogil
    cdef void _chain(self, int cut, int number) noexcept nogil
