from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.mip.search.search cimport Search
from dropin_lp.mip.tree.reduced_costs cimport ReducedCosts
from dropin_lp.mip.tree.shared cimport Shared


cpdef int copy_state(Search leader, Search helper) except -1
cpdef bint solve_root_again(Search helper) except -1
cpdef double run_heuristics(Search helper, bint is_first) except? -1
cdef int _copy_shared(Shared source, Shared target) except -1
cdef int _copy_knowledge(Knowledge source, Knowledge target) except -1 nogil
cdef void _copy_costs(ReducedCosts source, ReducedCosts target) noexcept
