from dropin_lp.core.codes cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.columns cimport is_fixed, reduce_column
from dropin_lp.presolve.dependent cimport RankFinder
from dropin_lp.presolve.dominated cimport fix_dominated_columns
from dropin_lp.presolve.implied_free cimport substitute_implied_free
from dropin_lp.presolve.integers cimport tighten_integer_rows
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.merging cimport remove_slacks
from dropin_lp.presolve.parallel cimport remove_parallel_columns, remove_parallel_rows
from dropin_lp.presolve.propagation cimport drop_implied_row_bounds
from dropin_lp.presolve.rows cimport reduce_row
from dropin_lp.presolve.substitution cimport reduce_doubleton
from dropin_lp.presolve.workspace cimport Workspace


cdef int reduce(Workspace work, RankFinder rank_finder) except -1 nogil
cdef int follow_up(Workspace work) except -1 nogil
cdef int _tighten_integers(Workspace work, bint with_continuous) except -1 nogil
cdef int _run_rounds(Workspace work, Doubles due_below) except -1 nogil
cdef double _next_due(Workspace work, int sweep, double size_before) noexcept nogil
cdef int _sweep(Workspace work, int sweep) except -1 nogil
cdef int _substitute(Workspace work) except -1 nogil
cdef double _size(Workspace work) noexcept nogil
cdef bint _has_paid(Workspace work, double size_before) noexcept nogil
cdef int _drain_queues(Workspace work) except -1 nogil
cdef int _drain_short_vectors(Workspace work) except -1 nogil
cdef int _visit_row(Workspace work, int row) except -1 nogil
cdef int _visit_column(Workspace work, int col) except -1 nogil
