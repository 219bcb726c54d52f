from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.columns cimport undo_absorbed_row, undo_absorbing_column, undo_fixed_column
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.merging cimport undo_parallel_column, undo_slack_column
from dropin_lp.presolve.parallel cimport undo_parallel_row
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.rows cimport undo_forcing_row, undo_made_equation, undo_singleton_row
from dropin_lp.presolve.substitution cimport undo_moved_bounds, undo_substitution


cdef void undo_all(History history, Point point) noexcept nogil
cdef void finish_basic_point(Problem problem, Point point) noexcept nogil
cdef void finish_integer_point(Problem problem, Point point) noexcept nogil
