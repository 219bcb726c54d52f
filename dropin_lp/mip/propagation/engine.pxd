cimport cython
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport checked_size
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.plugin cimport Plugin
from dropin_lp.mip.parameters.learning cimport LearningParameters
from dropin_lp.mip.propagation.clauses cimport Clauses
from dropin_lp.mip.propagation.domain cimport Domain, GIVEN
from dropin_lp.mip.propagation.inequalities cimport Inequalities
from dropin_lp.mip.propagation.knowledge cimport AUTHOR, Knowledge, LOG_GLUE, LOG_HEADER, LOG_LENGTH
from dropin_lp.mip.propagation.slacks cimport Slacks


cdef class Engine(Plugin):
    cdef LearningParameters parameters
    cdef int author, n_watched, bounds_version, n_lasting, n_tidied, most_clauses
    cdef double n_read, cutoff, objective_limit, next_tidying, next_recount
    cdef bint has_shrunk
    cdef Knowledge knowledge
    cdef Monitor monitor
    cdef Domain domain
    cdef SparseMatrix terms
    cdef Clauses clauses
    cdef Inequalities inequalities
    cdef Slacks slacks

    cdef int propagate(self) except -1 nogil
    cdef void backtrack(self, int mark) noexcept nogil
    cdef bint has_news(self) noexcept nogil
    cdef int commit(self) except -1 nogil
    cdef void lower_cutoff(self, double cutoff) noexcept nogil
    @cython.locals(is_first=bint)
    cdef int limit_objective(self, double cutoff) except -1 nogil
    cdef int write(self, SparseMatrix rows, int row, double rhs, double cutoff) except -1 nogil
    @cython.locals(is_in_front=bint)
    cdef int keep(self, bint is_learnt) except -1 nogil
    cdef int learn(self, Ints literals, int length, int glue, bint is_sound) except -1 nogil
    cdef void count_work(self) noexcept nogil
    cdef int _follow_trail(self) except -1 nogil
    cdef int _load_rows(self) except -1 nogil
    cdef int _read_knowledge(self) except -1 nogil
    cdef bint _is_crowded(self) noexcept nogil
    cdef int _tidies(self) except -1 nogil
    cdef int _tidy_inequalities(self, int first) except -1 nogil
    cdef void _recount(self) noexcept nogil
