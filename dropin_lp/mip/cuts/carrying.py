"""Carry a cut through presolve, so that a restart keeps the bound that it had reached."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CUT_SAFETY
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.points.presolved_incumbent import PresolvedIncumbent
    from dropin_lp.mip.relaxation.row_sum import RowSum
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.presolve.records import (
        FIXED_COLUMN,
        MOVED_BOUNDS,
        PARALLEL_COLUMN,
        SINGLETON_ROW,
        SLACK_COLUMN,
        SUBSTITUTION,
        Record,
    )


def carry(cut: RowSum, rhs: float, incumbent: Incumbent, ancestor: Incumbent) -> float:
    """Rewrite ``cut <= rhs`` from the columns of an ancestor's problem to those of the incumbent's.

    Return the new right-hand side, or infinity if presolve has left no way to say it.
    """
    if incumbent is ancestor:
        return rhs
    rhs = carry(cut, rhs, cython.cast(PresolvedIncumbent, incumbent).parent, ancestor)
    return _carry_once(cut, rhs, cython.cast(PresolvedIncumbent, incumbent).presolver)


def _carry_once(cut: RowSum, rhs: float, presolver: Presolver) -> float:
    for number in range(presolver.history.n_records if rhs < INFINITY else 0):
        record = presolver.history.records + number
        if record.kind == PARALLEL_COLUMN and cut.entry[record.other] != 0.0:
            return INFINITY
        if record.col >= 0 and cut.entry[record.col] != 0.0:
            rhs += _replace(cut, record, presolver.history)
    if rhs < INFINITY:
        _renumber(cut, presolver)
    return rhs


def _replace(cut: RowSum, record: Record, history: History) -> float:
    """Put in what postsolve makes of the record's column; return the change of the right side."""
    entry, factor, value = cut.entry[record.col], 0.0, record.value
    if record.kind in (SINGLETON_ROW, MOVED_BOUNDS):
        return 0.0
    if record.kind == SUBSTITUTION:
        factor, value = -1.0 / record.pivot, record.value / record.pivot
    elif record.kind == SLACK_COLUMN and record.lower == record.upper:
        factor, value = 1.0 / record.pivot, -record.lower / record.pivot
    elif record.kind != FIXED_COLUMN:
        return INFINITY
    cut.entry[record.col] = 0.0
    for k in range(record.row_start, record.col_start):
        cut.add(history.index[k], entry * factor * history.value[k])
    return CUT_SAFETY * fabs(entry * value) - entry * value


def _renumber(cut: RowSum, presolver: Presolver) -> None:
    """Numbers only fall, so going up overwrites no entry that is still to come."""
    count = 0
    for col in range(presolver.n_cols):
        old = presolver.original_col[col]
        entry, size = cut.entry[old], cut.size[old]
        cut.forget(old)
        if entry != 0.0:
            cut.entry[col], cut.size[col], cut.is_listed[col] = entry, size, 1
            count += 1
    for k in range(cut.count):
        if cut.entry[cut.listed[k]] == 0.0:
            cut.forget(cut.listed[k])
    cut.count = 0
    for col in range(presolver.n_cols if count > 0 else 0):
        cut.listed[cut.count] = col
        cut.count += cut.is_listed[col]
