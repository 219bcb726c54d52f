"""The order of the rules, and when to stop.

Rules on one row or column run from queues, until nothing is left. Those that sweep the whole
problem run in rounds, and each sits out while neither it nor the others achieve much.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.linalg.native import INFINITY, Doubles, fill_doubles
    from dropin_lp.presolve.columns import is_fixed, reduce_column
    from dropin_lp.presolve.dependent import RankFinder
    from dropin_lp.presolve.dominated import fix_dominated_columns
    from dropin_lp.presolve.implied_free import substitute_implied_free
    from dropin_lp.presolve.integers import tighten_integer_rows
    from dropin_lp.presolve.limits import (
        LONG_VECTOR,
        LONG_VISITS,
        MAX_ROUNDS,
        MIN_GAIN,
        RETRY_GAIN,
        SLACK_ROUNDS,
        TINY_GAIN,
    )
    from dropin_lp.presolve.merging import remove_slacks
    from dropin_lp.presolve.parallel import remove_parallel_columns, remove_parallel_rows
    from dropin_lp.presolve.propagation import drop_implied_row_bounds
    from dropin_lp.presolve.rows import reduce_row
    from dropin_lp.presolve.substitution import reduce_doubleton
    from dropin_lp.presolve.workspace import Workspace

SUBSTITUTION_SWEEP = cython.declare(cython.int, 0)
IMPLIED_ROW_BOUND_SWEEP = cython.declare(cython.int, 1)
DOMINATION_SWEEP = cython.declare(cython.int, 2)
PARALLEL_SWEEP = cython.declare(cython.int, 3)
N_SWEEPS = cython.declare(cython.int, 4)


def reduce(work: Workspace, rank_finder: RankFinder) -> int:
    # A sweep is due when the problem is smaller than this.
    due_below = work.arena.doubles(N_SWEEPS)
    fill_doubles(due_below, N_SWEEPS, INFINITY)
    _drain_queues(work)
    _tighten_integers(work, False)
    _run_rounds(work, due_below)
    if work.status == RUNNING:
        rank_finder.remove_dependent_equations(work)
    # Slacks go late: without its slack an equation can no longer serve as a pivot row.
    for _ in range(SLACK_ROUNDS):
        size = _size(work)
        remove_slacks(work, True)
        _drain_queues(work)
        _run_rounds(work, due_below)
        if not _has_paid(work, size):
            break
    size, n_sweeps = _size(work), _tighten_integers(work, True)
    if not work.history.with_basis:
        _substitute(work)  # the new bounds are implied, and the rows tighter
    if n_sweeps > 0 or _size(work) < size:
        _run_rounds(work, due_below)
        _tighten_integers(work, True)
    return 0


def follow_up(work: Workspace) -> int:
    """Apply the rules that look only at what has changed, with a new allowance."""
    work.work_left = work.allowance
    _drain_queues(work)
    return _substitute(work)


def _tighten_integers(work: Workspace, with_continuous: bool) -> int:
    """Return the number of sweeps that changed something; an LP gets none."""
    n_sweeps = 0
    while not work.history.with_basis and n_sweeps < MAX_ROUNDS and work.status == RUNNING:
        if tighten_integer_rows(work, with_continuous) == 0:
            break
        _drain_queues(work)
        n_sweeps += 1
    return n_sweeps


def _run_rounds(work: Workspace, due_below: Doubles) -> int:
    for _ in range(MAX_ROUNDS):
        size_before_round = _size(work)
        for sweep in range(N_SWEEPS):
            size = _size(work)
            if 0 < size < due_below[sweep] and work.status == RUNNING:
                _sweep(work, sweep)
                _drain_queues(work)
                due_below[sweep] = _next_due(work, sweep, size)
        if _size(work) == size_before_round:
            break
    return 0


def _next_due(work: Workspace, sweep: int, size_before: float) -> float:
    # Substitution looks only at what has changed, so it is cheap to repeat.
    if sweep == SUBSTITUTION_SWEEP or _has_paid(work, size_before):
        return _size(work) * (1.0 - TINY_GAIN)
    return _size(work) * (1.0 - RETRY_GAIN)


def _sweep(work: Workspace, sweep: int) -> int:
    if sweep == SUBSTITUTION_SWEEP:
        _substitute(work)
    elif sweep == IMPLIED_ROW_BOUND_SWEEP:
        drop_implied_row_bounds(work)
    elif sweep == DOMINATION_SWEEP:
        fix_dominated_columns(work)
    else:
        remove_parallel_rows(work)
        remove_parallel_columns(work)
        remove_slacks(work, False)
    return 0


def _substitute(work: Workspace) -> int:
    for _ in range(MAX_ROUNDS):
        size = _size(work)
        substitute_implied_free(work)
        _drain_queues(work)
        if not _has_paid(work, size):
            break
    return 0


def _size(work: Workspace) -> float:
    return 1.0 * work.n_rows_left + work.n_cols_left


def _has_paid(work: Workspace, size_before: float) -> bool:
    return _size(work) < (1.0 - MIN_GAIN) * size_before


def _drain_queues(work: Workspace) -> int:
    """Apply the rules that look at one row or column, until none is waiting."""
    _drain_short_vectors(work)
    for _ in range(LONG_VISITS):
        while work.long_col_queue.count > 0 and work.goes_on(LONG_VECTOR):
            _visit_column(work, work.long_col_queue.pop())
        _drain_short_vectors(work)
    return 0


def _drain_short_vectors(work: Workspace) -> int:
    while work.row_queue.count + work.col_queue.count > 0 and work.status == RUNNING:
        while work.row_queue.count > 0 and work.goes_on(1):
            _visit_row(work, work.row_queue.pop())
        while work.col_queue.count > 0 and work.goes_on(1):
            col = work.col_queue.pop()
            if work.cols.length[col] > LONG_VECTOR and not is_fixed(work, col):
                work.long_col_queue.push(col)
            else:
                _visit_column(work, col)
    return 0


def _visit_row(work: Workspace, row: int) -> int:
    if not work.row_gone[row]:
        work.row_changed[row] = True
        reduce_row(work, row)
        if work.rows.length[row] == 2 and work.is_equation(row) and work.status == RUNNING:
            reduce_doubleton(work, row)
    return 0


def _visit_column(work: Workspace, col: int) -> int:
    if not work.col_gone[col]:
        work.col_changed[col] = True
        work.count_bounds(col)
        reduce_column(work, col)
    return 0
