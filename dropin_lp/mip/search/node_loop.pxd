cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.loop cimport CutLoop
from dropin_lp.mip.cuts.tree_rounds cimport TreeRounds
from dropin_lp.mip.heuristics.schedule cimport HeuristicSchedule
from dropin_lp.mip.search.node_solver cimport NodeSolver
from dropin_lp.mip.search.plunge cimport Plunge
from dropin_lp.mip.search.strong_branching cimport StrongBranching
from dropin_lp.mip.tree.reporting cimport Reporter
from dropin_lp.mip.tree.worker cimport Worker


@cython.final
cdef class NodeLoop:
    cdef readonly Worker worker
    cdef readonly Reporter reporter
    cdef Plunge plunge
    cdef NodeSolver solver
    cdef StrongBranching strong
    cdef readonly HeuristicSchedule heuristics
    cdef readonly CutLoop cuts
    cdef TreeRounds tree_rounds

    cdef int process(self) except -1 nogil
    cdef int narrow_or_branch(self) except -1 nogil
    cdef int _separate(self) except -1 nogil
