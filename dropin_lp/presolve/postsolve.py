"""Undo the reductions, last first.

Each undo turns an optimal basic solution of the problem after its reduction into one of the problem
before it. A nonbasic variable with equal bounds always has the status that its dual's sign asks
for, because an earlier reduction may have made one of the two bounds.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import BASIC
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.native import INFINITY, fabs, zero
    from dropin_lp.presolve.columns import (
        undo_absorbed_row,
        undo_absorbing_column,
        undo_fixed_column,
    )
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.merging import undo_parallel_column, undo_slack_column
    from dropin_lp.presolve.parallel import undo_parallel_row
    from dropin_lp.presolve.records import (
        ABSORBING_COLUMN,
        FIXED_COLUMN,
        FORCING_ROW,
        MADE_EQUATION,
        MOVED_BOUNDS,
        PARALLEL_COLUMN,
        PARALLEL_ROW,
        SINGLETON_ROW,
        SLACK_COLUMN,
        SUBSTITUTION,
        direction_of,
        pick,
    )
    from dropin_lp.presolve.rows import undo_forcing_row, undo_made_equation, undo_singleton_row
    from dropin_lp.presolve.substitution import undo_moved_bounds, undo_substitution


def undo_all(history: History, point: Point) -> None:
    """``point`` has the original size, with every removed row basic and its dual zero."""
    holder = 0
    for number in range(history.n_records - 1, -1, -1):
        record = history.records + number
        if record.kind == FIXED_COLUMN:
            undo_fixed_column(history, record, point)
        elif record.kind == SUBSTITUTION:
            undo_substitution(history, record, point)
        elif record.kind == SINGLETON_ROW:
            undo_singleton_row(record, point)
        elif record.kind == MOVED_BOUNDS:
            undo_moved_bounds(record, point)
        elif record.kind == SLACK_COLUMN:
            undo_slack_column(history, record, point)
        elif record.kind == FORCING_ROW:
            undo_forcing_row(history, record, point)
        elif record.kind == MADE_EQUATION:
            undo_made_equation(record, point)
        elif record.kind == PARALLEL_COLUMN:
            undo_parallel_column(history, record, point)
        elif record.kind == PARALLEL_ROW:
            undo_parallel_row(record, point)
        elif record.kind == ABSORBING_COLUMN:
            undo_absorbing_column(record, point)
        else:
            holder = undo_absorbed_row(history, record, point, holder)


def finish_basic_point(problem: Problem, point: Point) -> None:
    """Put nonbasic columns exactly on their bounds, and derive the rest from the original data."""
    problem.columns.dot_vectors(point.row_duals, point.reduced_costs)
    for col in range(problem.n_cols):
        status = point.col_status[col]
        reduced_cost = problem.cost[col] - point.reduced_costs[col]
        point.reduced_costs[col] = 0.0 if status == BASIC else reduced_cost
        bound = pick(direction_of(status), problem.col_lower[col], problem.col_upper[col])
        if direction_of(status) != 0 and fabs(bound) < INFINITY:
            point.x[col] = bound
    problem.columns.add_vectors(point.x, point.row_activity)


def finish_integer_point(problem: Problem, point: Point) -> None:
    """Derive the activities, and wipe the duals, which mean nothing."""
    zero(point.row_duals, problem.n_rows)
    zero(point.reduced_costs, problem.n_cols)
    problem.columns.add_vectors(point.x, point.row_activity)
