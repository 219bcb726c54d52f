from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.parameters.presolve cimport PresolveParameters
from dropin_lp.mip.propagation.clique_table cimport CliqueTable
from dropin_lp.mip.propagation.knowledge cimport Knowledge
from dropin_lp.presolve.presolver cimport Presolver
from dropin_lp.presolve.workspace cimport Workspace


cdef class Rule:
    cdef PresolveParameters parameters
    cdef Workspace work
    cdef double spent, allowed, most_allowed
    cdef int n_tries
    cdef Arena arena
    cdef Presolver presolver
    cdef Knowledge knowledge
    cdef CliqueTable table

    cdef int apply(self) except -1 nogil
    cdef void allow(self, double passes) noexcept nogil
    cdef int tries(self, int n_entries) except -1 nogil
    cdef void visit(self, int n_entries) noexcept nogil
    cdef void succeed(self) noexcept nogil
