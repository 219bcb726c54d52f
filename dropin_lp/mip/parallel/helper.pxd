cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.heuristics.heuristic cimport AFTER_CUTS
from dropin_lp.mip.propagation.reduced_costs cimport ReducedCosts
from dropin_lp.mip.search.incumbent cimport Incumbent
from dropin_lp.mip.search.search cimport Search
from dropin_lp.mip.search.shared cimport Shared
from dropin_lp.mip.symmetry.orbits cimport Orbits


@cython.locals(twin=Incumbent)
cpdef Incumbent twin_of(Incumbent incumbent, object settings, object monitor, object separator)
cpdef int copy_state(Search leader, Search helper) except -1
cpdef bint solve_root_again(Search helper) except -1
cpdef double run_heuristics(Search helper, bint is_first) except? -1
cdef int _copy_shared(Shared source, Shared target) except -1
cdef void _copy_costs(ReducedCosts source, ReducedCosts target) noexcept
