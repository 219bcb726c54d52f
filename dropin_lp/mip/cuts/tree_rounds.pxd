cimport cython
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.loop cimport CutLoop
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.relaxation.recall cimport keep_tight_cuts
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class TreeRounds:
    cdef CutParameters parameters
    cdef CutLoop cuts
    cdef Relaxation lp
    cdef Shared shared
    cdef int first_identity
    cdef double most_entries, success_rate, due_at, starts_at

    cdef int at_node(self, bint starts_plunge) except -1 nogil
    cdef int _withdraw(self) except -1 nogil
    cdef int _make_round(self) except -1 nogil
