cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.linalg.buffers cimport double_array
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.loop cimport CutLoop
from dropin_lp.mip.cuts.root_rounds cimport RootRounds
from dropin_lp.mip.cuts.tree_rounds cimport TreeRounds
from dropin_lp.mip.heuristics.heuristic cimport BEFORE_LP
from dropin_lp.mip.integrality cimport has_indivisible_row
from dropin_lp.mip.propagation.probing cimport Prober
from dropin_lp.mip.search.incumbent cimport Incumbent
from dropin_lp.mip.search.node_loop cimport NodeLoop
from dropin_lp.mip.search.root cimport Root
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.search.worker cimport Worker
from dropin_lp.verify.certificates cimport has_crossed_bounds


@cython.final
cdef class Search:
    cdef readonly Shared shared
    cdef readonly NodeLoop loop
    cdef Root root
    cdef public int64_t node_limit
    cdef public double work_limit, split_at
    cdef public object split
    cdef double root_work
    cdef public bint may_give_up, stops_at_cutoff
    cdef readonly bint is_hard

    cdef int _solve_root(self) except -1 nogil
    cdef int _search_tree(self) except -1 nogil
    cdef int _process(self) except -1 nogil
    cdef int _wait(self) except -1 nogil
    cdef int _recalls_crew(self) except -1 nogil
    cdef int _dismiss_crew(self, int status) except -1 nogil
    cdef int _splits(self) except -1 nogil
    cdef int _admit_node(self) except -1 nogil
    @cython.locals(has_learned=bint, is_late=bint)
    cdef bint _is_long(self) noexcept nogil
    @cython.locals(is_long=bint, is_open=bint)
    cdef bint _is_worth_less_than_a_restart(self) noexcept nogil
    cdef double _held_bound(self) noexcept nogil
    cdef int _verdict(self) noexcept nogil
