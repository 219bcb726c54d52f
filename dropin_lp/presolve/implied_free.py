"""Find columns whose bounds the rows imply, and substitute them out, cheapest first.

The pivot row is an equation, or an inequality that is the column's only lock in a direction that
costs nothing: the column can then move until that row is tight, and the row's dual has the right
sign whatever the other duals are. Free column singletons are the case without fill. An integer must
meet that row exactly (dual substitution): ``x >= y`` then makes x equal to y.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, LOCKED
    from dropin_lp.core.tolerances import NEGLIGIBLE
    from dropin_lp.linalg.native import INFINITY, copy, fabs
    from dropin_lp.presolve.columns import count_locks
    from dropin_lp.presolve.limits import MAX_FILL, MAX_UPDATES
    from dropin_lp.presolve.records import DOWN, UP, sign
    from dropin_lp.presolve.rows import make_equation
    from dropin_lp.presolve.substitution import is_stable, may_eliminate, substitute
    from dropin_lp.presolve.workspace import Workspace

N_BUCKETS = cython.declare(cython.int, 32)


def substitute_implied_free(work: Workspace) -> int:
    """Try every column that has changed, or lies in a row that has, since the last call."""
    _mark_columns_of_changed_rows(work)
    # Candidates are chained in buckets by their number of updates; a link is a column + 1.
    links = work.arena.ints(work.n_cols + N_BUCKETS)
    heads = links + work.n_cols
    for col in range(work.n_cols - 1, -1, -1):
        if not work.col_changed[col] or work.cols.length[col] == 0 or work.kind[col] & LOCKED:
            continue
        if not work.goes_on(work.cols.length[col]):
            break
        work.col_changed[col] = False
        place = _choose_pivot(work, col)
        if place >= 0:
            bucket = cython.cast(cython.int, min(_n_updates(work, col, place), N_BUCKETS - 1))
            links[col] = heads[bucket]
            heads[bucket] = col + 1
    for bucket in range(N_BUCKETS):
        col = heads[bucket] - 1
        while col >= 0 and work.goes_on(work.cols.length[col]):
            _eliminate(work, col)
            col = links[col] - 1
    work.arena.release(links)
    return 0


def _mark_columns_of_changed_rows(work: Workspace) -> None:
    changed = work.col_changed
    for row in range(work.n_rows):
        if work.row_changed[row]:
            work.row_changed[row] = False
            index = work.rows.index + work.rows.start[row]
            for k in range(work.rows.length[row]):
                changed[index[k]] = True


def _n_updates(work: Workspace, col: int, place: int) -> float:
    return (work.cols.length[col] - 1.0) * (work.rows.length[work.cols.index[place]] - 1.0)


def is_implied(work: Workspace, col: int, direction: int) -> bool:
    """Return whether the column's bound is missing, or follows from a row."""
    bound = work.bound(col, direction) + direction * NEGLIGIBLE
    if fabs(bound) == INFINITY:
        return True
    return direction * work.activities.implied_bound(col, direction, bound) <= direction * bound


def _choose_pivot(work: Workspace, col: int) -> int:
    """Return the place in the column of the stable pivot with the shortest row, or -1."""
    lower_implied = is_implied(work, col, DOWN)
    if not lower_implied and (work.cost[col] > 0.0 or count_locks(work, col, UP, 2) != 1):
        return -1
    upper_implied = is_implied(work, col, UP)
    if not (lower_implied or upper_implied):
        return -1
    tight_below = _only_lock(work, col, DOWN) if lower_implied else -1
    tight_above = _only_lock(work, col, UP) if upper_implied else -1
    is_free = lower_implied and upper_implied
    if not is_free and tight_below < 0 and tight_above < 0:
        return -1
    best, best_length, largest = -1, work.n_cols + 1, work.cols.largest(col)
    start = work.cols.start[col]
    for k in range(start, start + work.cols.length[col]):
        row, pivot = work.cols.index[k], work.cols.value[k]
        if work.rows.length[row] >= best_length:
            continue
        if work.is_equation(row):
            usable = is_free and may_eliminate(work, row, col, pivot, work.row_lower[row])
        else:
            rhs = work.row_bound(row, sign(pivot) * (DOWN if k == tight_below else UP))
            usable = k in (tight_below, tight_above) and may_eliminate(work, row, col, pivot, rhs)
        if usable and is_stable(work, row, pivot, largest):
            best, best_length = k, work.rows.length[row]
    return best


def _only_lock(work: Workspace, col: int, direction: int) -> int:
    """Return the place of the one entry that keeps the column from a free move, or -1."""
    if work.kind[col] & INTEGER and not work.substitutes_integers:
        return -1
    if direction * work.cost[col] > 0.0:
        return -1
    found = -1
    start = work.cols.start[col]
    for k in range(start, start + work.cols.length[col]):
        if (
            fabs(work.row_bound(work.cols.index[k], direction * sign(work.cols.value[k])))
            < INFINITY
        ):
            if found >= 0:
                return -1
            found = k
    return found


def _eliminate(work: Workspace, col: int) -> int:
    # Earlier substitutions may have removed the bounds from which this column's followed.
    place = _choose_pivot(work, col)
    if place < 0:
        return 0
    row, pivot = work.cols.index[place], work.cols.value[place]
    n_updates = _n_updates(work, col, place)
    if not work.is_equation(row):
        down = _only_lock(work, col, DOWN) == place and is_implied(work, col, DOWN)
        direction = DOWN if down else UP
        if not _is_free_when_tight(work, row, col, pivot, direction):
            return _tighten_lock(work, row, col, pivot, direction)
        if not _fill_is_small(work, row, col, n_updates):
            return 0
        make_equation(work, row, direction * sign(pivot))
    elif not _fill_is_small(work, row, col, n_updates):
        return 0
    return substitute(work, row, col, pivot)


def _is_free_when_tight(work: Workspace, row: int, col: int, pivot: float, direction: int) -> bool:
    """Return whether the bound against ``direction`` is implied once the row is an equation."""
    rhs = work.row_bound(row, direction * sign(pivot))
    implied = work.activities.bound_from(row, col, pivot, -direction, rhs)
    if direction * implied >= direction * work.bound(col, -direction) - NEGLIGIBLE:
        return True
    return is_implied(work, col, -direction)


def _tighten_lock(work: Workspace, row: int, col: int, pivot: float, direction: int) -> int:
    """Make the row an equation if that gives a slack column or a doubleton to remove."""
    if (work.cols.length[col] == 1 and not work.kind[col] & INTEGER) or work.rows.length[row] == 2:
        # The implied bound must go, or it could take the dual that belongs to the row.
        work.set_bound(col, direction, direction * INFINITY)
        make_equation(work, row, direction * sign(pivot))
    return 0


def _fill_is_small(work: Workspace, row: int, col: int, n_updates: float) -> bool:
    n_removed = work.rows.length[row] + work.cols.length[col] - 1
    if n_updates > MAX_UPDATES * n_removed or not work.affords(n_updates + n_removed):
        return False
    n_allowed = n_removed + MAX_FILL
    if n_updates <= n_allowed:
        return True
    # Count the updates that make a new entry. Searching reorders long vectors, so use copies.
    n_targets, n_sources = work.cols.length[col], work.rows.length[row]
    targets = work.scratch
    sources = targets + n_targets
    copy(targets, work.cols.index + work.cols.start[col], n_targets)
    copy(sources, work.rows.index + work.rows.start[row], n_sources)
    for i in range(n_targets):
        if targets[i] != row:
            for j in range(n_sources):
                if sources[j] != col and work.matrix.find(targets[i], sources[j]) < 0:
                    n_allowed -= 1
                    if n_allowed < 0:
                        return False
    return True
