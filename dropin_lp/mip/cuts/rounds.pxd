cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_vector, keep_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.aggregation cimport Aggregation
from dropin_lp.mip.cuts.clique_table cimport CliqueTable
from dropin_lp.mip.cuts.cliques cimport Cliques
from dropin_lp.mip.cuts.covers cimport Covers
from dropin_lp.mip.cuts.gomory cimport Gomory
from dropin_lp.mip.cuts.knapsack cimport Knapsack
from dropin_lp.mip.cuts.pool cimport CutPool, WAITING
from dropin_lp.mip.cuts.variable_bounds cimport VariableBounds
from dropin_lp.mip.cuts.vertex cimport Vertex
from dropin_lp.mip.relaxation cimport Relaxation
from dropin_lp.mip.structure cimport replace_rows


@cython.final
cdef class CutRounds:
    cdef bint has_table
    cdef double n_entries
    cdef int n_rounds
    cdef Monitor monitor
    cdef Arena arena
    cdef Relaxation relaxation
    cdef SparseMatrix own_rows
    cdef Vertex vertex
    cdef CutPool pool
    cdef VariableBounds bounds
    cdef Knapsack knapsack
    cdef Covers covers
    cdef Aggregation aggregation
    cdef Gomory gomory
    cdef Cliques cliques

    @cython.locals(is_useless=bint, is_stalled=bint)
    cdef int run(self, int most_rounds, double cutoff) except -1 nogil
    cdef int _separate(self) except -1 nogil
    cdef int _update_lp(self) except -1 nogil
