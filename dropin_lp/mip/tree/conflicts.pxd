cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.conflict_scores cimport ConflictScores
from dropin_lp.mip.parameters.learning cimport LearningParameters
from dropin_lp.mip.propagation.analysis cimport Analysis
from dropin_lp.mip.propagation.domain cimport CLAUSE, DECISION, Domain, INEQUALITY
from dropin_lp.mip.propagation.engine cimport Engine
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.relaxation.proof cimport DualProof
from dropin_lp.mip.tree.shared cimport Shared


@cython.final
cdef class Conflicts:
    cdef LearningParameters parameters
    cdef double proofs_from, analysis_from
    cdef int credit
    cdef Engine engine
    cdef Relaxation lp
    cdef Shared shared
    cdef ConflictScores scores
    cdef Domain domain
    cdef Analysis analysis
    cdef DualProof proof

    cdef int after_propagation(self) except -1 nogil
    cdef int after_lp(self, int status) except -1 nogil
    @cython.locals(is_due=bint)
    cdef int _learn_proof(self, double cutoff) except -1 nogil
    cdef int _learn_clause(self, int reason, int cause) except -1 nogil
