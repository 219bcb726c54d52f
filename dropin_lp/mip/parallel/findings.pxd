cimport cython
from dropin_lp.linalg.buffers cimport ints_of
from dropin_lp.mip.branching.pseudocosts cimport Pseudocosts
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.propagation.knowledge cimport AUTHOR, LOG_HEADER, LOG_LENGTH, NO_AUTHOR
from dropin_lp.mip.search.node_loop cimport NodeLoop
from dropin_lp.mip.search.search cimport Search
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class FindingsExchange:
    cdef Search search
    cdef Shared shared
    cdef NodeLoop loop
    cdef Domain told_bounds
    cdef Pseudocosts told_costs, told_inferences
    cdef tuple told_counts
    cdef double told_clauses

    cdef tuple _counts(self)
    cdef list _new_bounds(self)


cdef list _new_observations(Pseudocosts costs, Pseudocosts told)
cdef int _add_observations(Pseudocosts costs, object observations) except -1
