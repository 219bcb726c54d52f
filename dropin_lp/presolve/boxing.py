"""Give columns with one bound a second, implied one, for the dual simplex method's sake.

A boxed column is dual feasible at one of its bounds whatever its reduced cost, and the ratio test
can flip it. The implied bound is moved outwards, so no feasible point touches it and no optimal
basis uses it: there is nothing to undo.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.linalg.native import INFINITY, ceil, fabs
    from dropin_lp.presolve.limits import BOX_MARGIN, MAX_BOX
    from dropin_lp.presolve.records import DOWN, UP, pick
    from dropin_lp.presolve.workspace import Workspace


def box_columns(work: Workspace) -> int:
    for col in range(work.n_cols):
        lower, upper = work.col_lower[col], work.col_upper[col]
        if work.cols.length[col] == 0 or (lower == -INFINITY) == (upper == INFINITY):
            continue
        if not work.goes_on(work.cols.length[col]):
            break
        direction = UP if upper == INFINITY else DOWN
        given = pick(-direction, lower, upper)
        width = max(
            direction * (work.activities.implied_bound(col, direction, given) - given),
            0.0,
        )
        if width + fabs(given) <= MAX_BOX:
            width += BOX_MARGIN * max(width, 1.0)
            if work.kind[col] & INTEGER:
                width = ceil(width)
            work.set_bound(col, direction, given + direction * width)
            work.bounds_changed = True
    return 0
