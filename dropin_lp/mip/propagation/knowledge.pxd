cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.clique_table cimport CliqueTable
from dropin_lp.mip.propagation.domain cimport Domain


cdef int LOG_LENGTH, LOG_GLUE, AUTHOR, LOG_HEADER, NO_AUTHOR


@cython.final
cdef class Knowledge:
    cdef readonly Problem problem
    cdef SparseMatrix rows
    cdef Domain bounds
    cdef int bounds_version, n_words, max_words, n_authors, last_author
    cdef readonly bint is_exhausted
    cdef readonly SparseMatrix implications
    cdef public bint has_unprobed
    cdef Ints words
    cdef double n_dropped, before_last_author, table_size
    cdef Arena arena
    cdef CliqueTable cliques

    cdef void narrow(self, int col, double lower, double upper) noexcept nogil
    cdef void take_bounds(self, Doubles low, int kinds) noexcept nogil
    @cython.locals(is_new=bint)
    cdef int take_implications(self, SparseMatrix implications, double most_pairs) except -1 nogil
    @cython.locals(is_outdated=bint, is_pair=bint)
    cdef int update_cliques(self) except -1 nogil
    cdef int new_author(self) noexcept nogil
    cdef int add_clause(self, Ints literals, int length, int glue, int author) except -1 nogil
    cdef int add_log(self, Ints words, int n_words) except -1 nogil
    cdef double n_written(self) noexcept nogil
    cdef int place_of(self, double bookmark) noexcept nogil
    cdef bint has_clauses_for(self, int author, double bookmark) noexcept nogil
    cdef int _add_short(self, Ints literals, int length) except -1 nogil
    cdef bint _are_binary(self, int literal, int other) noexcept nogil
