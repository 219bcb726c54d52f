"""One of a model's vectors while it is edited. ``editor.py`` says how it is lent and returned."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from libc.string import memmove  # type: ignore[import-not-found]

    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of, ints_of
    from dropin_lp.linalg.native import Doubles, Ints, copy


class GrowingVector:
    values: Doubles
    size: int
    room: int

    def __init__(self, field: str, dtype: Any = None) -> None:
        """``dtype`` is that of the model's array, unless it holds doubles."""
        self.arena, self.field, self.dtype = Arena(), field, dtype
        self.published: Any = None  # the model's array that ``values`` equals

    def open(self, fields: dict[str, Any], n_more: int) -> int:
        """Take the vector from the model, and make room for so many more values."""
        array = fields.get(self.field)
        if array is not None:
            if array is not self.published:
                self._reserve(len(array))
                self.size = 0
                self.extend(np.asarray(array, np.float64))
            self.published = None
            del fields[self.field]
        return self._reserve(self.size + n_more)

    def append(self, value: float) -> None:
        self.values[self.size] = value
        self.size += 1

    def extend(self, values: NDArray[np.float64]) -> int:
        count = len(values)
        copy(self.values + self.size, doubles_of(values, count), count)
        self.size += count
        return 0

    def put(
        self, fields: dict[str, Any], places: NDArray[np.int32], values: NDArray[np.float64]
    ) -> int:
        """The places must be valid."""
        count = len(places)
        place, value = ints_of(places, count), doubles_of(values, count)
        self.open(fields, 0)
        for k in range(count):
            self.values[place[k]] = value[k]
        return 0

    def delete(self, places: Ints, count: int) -> None:
        """The places must ascend."""
        for k in range(count):
            first, end = places[k] + 1, places[k + 1] if k + 1 < count else self.size
            size = (end - first) * cython.sizeof(cython.double)
            memmove(self.values + (first - k - 1), self.values + first, size)
        self.size -= count

    def publish(self, fields: dict[str, Any]) -> int:
        """Give the model a read-only array, unless it has one."""
        if self.field not in fields:
            array = double_array(self.values, self.size)
            if self.dtype is not None:
                array = array.astype(self.dtype)
            array.setflags(False)  # type: ignore[call-arg, unused-ignore]
            self.published = fields[self.field] = array
        return 0

    def _reserve(self, size: int) -> int:
        if size >= self.room:
            room = size + size // 2 + 8
            self.values = self.arena.grow_doubles(self.values, self.size, room)
            self.room = room
        return 0
