cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.selection cimport Selection
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.lp.node_lp cimport NodeLp
from dropin_lp.mip.plugin cimport PluginList
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.search.worker cimport Worker


@cython.final
cdef class CutLoop:
    cdef Shared shared
    cdef NodeLp lp
    cdef Separation separation
    cdef Selection selection
    cdef readonly PluginList separators
    cdef double n_entries

    @cython.locals(is_useless=bint)
    cdef int run(self, int most_rounds) except -1 nogil
    cdef int _add_cuts(self) except -1 nogil
    cdef int _retire(self, int lifetime) noexcept nogil


cdef bint _is_stall(double gain, double total_gain, double objective) noexcept nogil
