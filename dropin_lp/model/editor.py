"""Edits in amortised constant time, though the arrays that a model hands out never change.

``fields`` is the model's ``__dict__``. An edit takes the fields that it changes out of it, and
works on growing copies. The next reader finds a field missing, and has it published anew. So a
field that is present is always current, and a run of edits costs one copy of each, at its end.

The ``try_*`` methods make a single edit with plain arguments, or else change nothing and say so.
The others take checked arrays. Each makes all its room before it writes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core import inputs
from dropin_lp.core.solution import Vector

if not cython.compiled:
    from dropin_lp.linalg.buffers import ints_of
    from dropin_lp.linalg.native import INFINITY, Ints, fabs, fill_ints, zero
    from dropin_lp.model.entry_log import EntryLog
    from dropin_lp.model.growing import GrowingVector
    from dropin_lp.model.names import NameList
    from dropin_lp.model.plain import (
        plain_bound,
        plain_index,
        plain_length,
        plain_number,
        read_entries,
        read_indices,
    )

Fields = dict[str, Any]
Indices = NDArray[np.int32]
Entries = tuple[Indices, Indices, Vector]  # rows, columns, values
_MAX_INDEX = cython.declare(cython.longlong, inputs.MAX_INDEX)


class Editor:
    def __init__(self, is_locked: Callable[[], bool]) -> None:
        self.is_locked = is_locked
        self.c, self.integrality = GrowingVector("_c"), GrowingVector("_integrality", np.int8)
        self.row_lower, self.row_upper = GrowingVector("_row_lower"), GrowingVector("_row_upper")
        self.col_lower, self.col_upper = GrowingVector("_col_lower"), GrowingVector("_col_upper")
        self.row_names, self.col_names = NameList("_row_names", "r"), NameList("_col_names", "x")
        self.matrix = EntryLog()
        self.indicators: Any = ()
        self.switches: set[int] = set()  # the columns of those indicators

    def publish(self, fields: Fields) -> None:
        """Give the model all that a solve reads, and tell its warm start what is new."""
        self.matrix.publish(fields)
        self.c.publish(fields)
        self.integrality.publish(fields)
        self.col_lower.publish(fields)
        self.col_upper.publish(fields)
        self.row_lower.publish(fields)
        self.row_upper.publish(fields)
        if (warm := fields.get("_warm")) is not None:
            warm.grow_to(fields["_n_rows"], fields["_n_cols"])
            if self.matrix.changed_cols:
                warm.note_new_entries(self.matrix.changed_cols)
        self.matrix.changed_cols.clear()

    def try_col_bounds(self, fields: Fields, index: Any, lower: Any, upper: Any) -> bool:
        col = self._col(fields, index)
        if self._is_switch(fields, col):
            if not (plain_number(lower) >= 0.0 and plain_number(upper) <= 1.0):
                return False
        return self._set_bounds(fields, self.col_lower, self.col_upper, col, lower, upper)

    def try_row_bounds(self, fields: Fields, index: Any, lower: Any, upper: Any) -> bool:
        row = self._row(fields, index)
        return self._set_bounds(fields, self.row_lower, self.row_upper, row, lower, upper)

    def try_cost(self, fields: Fields, index: Any, cost: Any) -> bool:
        col, value = self._col(fields, index), plain_number(cost)
        if col < 0 or not fabs(value) < INFINITY or self.is_locked():
            return False
        self.c.open(fields, 0)
        self.c.values[col] = value
        return True

    def try_integrality(self, fields: Fields, index: Any, integrality: Any) -> bool:
        col, kind = self._col(fields, index), plain_index(integrality, 4)
        if col < 0 or kind < 0 or self.is_locked() or self._is_switch(fields, col):
            return False
        self.integrality.open(fields, 0)
        self.integrality.values[col] = kind
        return True

    def try_entry(self, fields: Fields, row: Any, col: Any, entry: Any) -> bool:
        i, j, value = self._row(fields, row), self._col(fields, col), plain_number(entry)
        if i < 0 or j < 0 or not fabs(value) < INFINITY or self.is_locked():
            return False
        self._open_matrix(fields, 0, 1)
        self.matrix.append(i, j, value, True)
        return True

    def try_row(
        self, fields: Fields, cols: Any, values: Any, lower: Any, upper: Any, name: Any
    ) -> int:
        """Return the new row's number, or -1."""
        low, high = plain_bound(lower, -INFINITY), plain_bound(upper, INFINITY)
        has_names = cython.declare(cython.bint, self.row_names.exist(fields))
        is_named_well = name is None or (has_names and type(name) is str)
        if low != low or high != high or not is_named_well or self.is_locked():
            return -1
        self._open_rows(fields, 1)
        if not self._log_line(fields, cols, values, True):
            return -1
        self.row_lower.append(low)
        self.row_upper.append(high)
        fields["_n_rows"] = self.row_lower.size
        if has_names:
            self.row_names.append(fields, name)
        return self.row_lower.size - 1

    def try_col(
        self,
        fields: Fields,
        cost: Any,
        rows: Any,
        values: Any,
        lower: Any,
        upper: Any,
        integrality: Any,
        name: Any,
    ) -> int:
        """Return the new column's number, or -1."""
        low, high = plain_bound(lower, -INFINITY), plain_bound(upper, INFINITY)
        price, kind = plain_number(cost), plain_index(integrality, 4)
        if low != low or high != high or not fabs(price) < INFINITY or kind < 0:
            return -1
        has_names = cython.declare(cython.bint, self.col_names.exist(fields))
        is_named_well = name is None or (has_names and type(name) is str)
        if not is_named_well or self.is_locked():
            return -1
        self._open_cols(fields, 1)
        if not self._log_line(fields, rows, values, False):
            return -1
        self.c.append(price)
        self.col_lower.append(low)
        self.col_upper.append(high)
        self.integrality.append(kind)
        fields["_n_cols"] = self.c.size
        if has_names:
            self.col_names.append(fields, name)
        return self.c.size - 1

    def try_delete(self, fields: Fields, index: Any, is_row: bool) -> bool:
        """The vectors close the gap at once. The matrix waits for its next reader."""
        if type(index) is list and len(index) == 1:
            index = index[0]
        place = cython.declare(cython.int)
        place = self._row(fields, index) if is_row else self._col(fields, index)
        if place < 0 or self.is_locked() or not self.matrix.may_delete(fields):
            return False
        self.matrix.open(fields)
        if is_row:
            self._open_rows(fields, 0)
        else:
            self._open_cols(fields, 0)
        if (warm := fields.get("_warm")) is not None:
            warm.grow_to(fields["_n_rows"], fields["_n_cols"])
            warm.note_deleted(place, is_row)
        self.matrix.delete(place, is_row)
        self._delete(fields, cython.address(place), 1, is_row)
        return True

    def set_col_bounds(self, fields: Fields, cols: Indices, lower: Vector, upper: Vector) -> None:
        self.col_upper.open(fields, 0)
        self.col_lower.put(fields, cols, lower)
        self.col_upper.put(fields, cols, upper)

    def set_row_bounds(self, fields: Fields, rows: Indices, lower: Vector, upper: Vector) -> None:
        self.row_upper.open(fields, 0)
        self.row_lower.put(fields, rows, lower)
        self.row_upper.put(fields, rows, upper)

    def set_entries(self, fields: Fields, entries: Entries) -> None:
        self._open_matrix(fields, 0, len(entries[2]))
        self.matrix.extend(entries[0], entries[1], entries[2], True)

    def add_rows(
        self,
        fields: Fields,
        entries: Entries,
        lower: Vector,
        upper: Vector,
        names: Sequence[str] | None,
    ) -> None:
        """``entries`` count their rows from the first new one."""
        first, count = fields["_n_rows"], len(lower)
        self._open_matrix(fields, count, len(entries[2]))
        self._open_rows(fields, count)
        rows = entries[0] + np.int32(first)
        self.row_names.extend(fields, first, names, count)
        self.matrix.extend(rows, entries[1], entries[2], False)
        self.row_lower.extend(lower)
        self.row_upper.extend(upper)
        fields["_n_rows"] = self.row_lower.size

    def add_cols(
        self,
        fields: Fields,
        costs: Vector,
        entries: Entries,
        lower: Vector,
        upper: Vector,
        integrality: Vector,
        names: Sequence[str] | None,
    ) -> None:
        """``entries`` count their columns from the first new one."""
        first, count = fields["_n_cols"], len(costs)
        self._open_matrix(fields, count, len(entries[2]))
        self._open_cols(fields, count)
        cols = entries[1] + np.int32(first)
        self.col_names.extend(fields, first, names, count)
        self.matrix.extend(entries[0], cols, entries[2], False)
        self.c.extend(costs)
        self.col_lower.extend(lower)
        self.col_upper.extend(upper)
        self.integrality.extend(integrality)
        fields["_n_cols"] = self.c.size

    def keep(self, fields: Fields, keep: NDArray[np.bool_], is_row: bool) -> None:
        """Delete the other rows or columns from all but the matrix, which must be published."""
        gone = (~keep).nonzero()[0].astype(np.int32)
        self._delete(fields, ints_of(gone, len(gone)), len(gone), is_row)

    def _delete(self, fields: Fields, gone: Ints, count: int, is_row: bool) -> int:
        places = [gone[k] for k in range(count)]
        if is_row:
            self._open_rows(fields, 0)
            self.row_names.delete(fields, places)
            self.row_lower.delete(gone, count)
            self.row_upper.delete(gone, count)
            fields["_n_rows"] = self.row_lower.size
        else:
            self._open_cols(fields, 0)
            self.col_names.delete(fields, places)
            self.c.delete(gone, count)
            self.col_lower.delete(gone, count)
            self.col_upper.delete(gone, count)
            self.integrality.delete(gone, count)
            fields["_n_cols"] = self.c.size
        return 0

    def _is_switch(self, fields: Fields, col: int) -> bool:
        """Return whether the column is an indicator, which must stay binary."""
        indicators = fields["_indicators"]
        if indicators is not self.indicators:
            self.indicators, self.switches = indicators, {each.col for each in indicators}
        return len(self.switches) > 0 and col in self.switches

    def _set_bounds(
        self,
        fields: Fields,
        lowers: GrowingVector,
        uppers: GrowingVector,
        place: int,
        lower: Any,
        upper: Any,
    ) -> bool:
        low, high = plain_bound(lower, -INFINITY), plain_bound(upper, INFINITY)
        if place < 0 or low != low or high != high or self.is_locked():
            return False
        lowers.open(fields, 0)
        uppers.open(fields, 0)
        lowers.values[place], uppers.values[place] = low, high
        return True

    def _row(self, fields: Fields, index: Any) -> int:
        if type(index) is str:
            return self.row_names.find(fields, index)
        return plain_index(index, fields["_n_rows"])

    def _col(self, fields: Fields, index: Any) -> int:
        if type(index) is str:
            return self.col_names.find(fields, index)
        return plain_index(index, fields["_n_cols"])

    def _log_line(self, fields: Fields, indices: Any, values: Any, is_row: bool) -> bool:
        """Log the entries of the next row or column, if they are plain."""
        count = plain_length(indices)
        if count < 0 or plain_length(values) != count:
            return False
        self._open_matrix(fields, 1, count)
        log, n_rows, n_cols = self.matrix, fields["_n_rows"], fields["_n_cols"]
        across = (log.cols if is_row else log.rows) + log.size
        along = (log.rows if is_row else log.cols) + log.size
        if not read_indices(indices, n_cols if is_row else n_rows, across):
            return False
        if not read_entries(values, log.values + log.size):
            return False
        fill_ints(along, count, n_rows if is_row else n_cols)
        zero(log.replaces + log.size, count)
        log.size += count
        return True

    def _open_matrix(self, fields: Fields, n_lines: int, n_entries: int) -> int:
        self.matrix.open(fields)
        total = cython.declare(cython.longlong, n_lines + n_entries + self.matrix.size)
        total += cython.cast(cython.int, fields["_n_rows"])
        total += cython.cast(cython.int, fields["_n_cols"])
        if total + self.matrix.n_base > _MAX_INDEX:
            raise ValueError("too large: rows, columns and nonzeros must total under 2**31")
        return self.matrix.reserve(n_entries)

    def _open_rows(self, fields: Fields, count: int) -> int:
        self.row_lower.open(fields, count)
        return self.row_upper.open(fields, count)

    def _open_cols(self, fields: Fields, count: int) -> int:
        self.c.open(fields, count)
        self.col_lower.open(fields, count)
        self.col_upper.open(fields, count)
        return self.integrality.open(fields, count)
