cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.plugin cimport PluginList
from dropin_lp.mip.cuts.carrying cimport carry
from dropin_lp.mip.cuts.selection cimport Selection
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.tree.shared cimport Shared
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class CutLoop:
    cdef CutParameters parameters
    cdef Shared shared
    cdef Relaxation lp
    cdef Separation separation
    cdef Selection selection
    cdef readonly object roster
    cdef PluginList separators
    cdef double next_start, n_entries, uncut_objective
    cdef bint is_useless

    cdef int inherit(self, CutLoop other, Bytes statuses) except -1 nogil
    cdef int solve(self) except -1 nogil
    cdef int add_cuts(self, double effort) except -1 nogil
    cdef void note_slack(self) noexcept nogil
    cdef int retire(self, int lifetime) noexcept nogil
    cdef int _inherit(self, Shared old, int cut) except -1 nogil
