"""Sorting without the GIL, and in the same order on every platform."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Doubles, Ints


def sort_descending(key: Doubles, item: Ints, count: int) -> None:
    """Shell's method, which moves each item with its key."""
    gap = 1
    while gap < count // 4:
        gap = 9 * gap // 4 + 2
    while gap > 0:
        for k in range(gap, count):
            moved_key, moved_item, place = key[k], item[k], k
            while place >= gap and key[place - gap] < moved_key:
                key[place], item[place] = key[place - gap], item[place - gap]
                place -= gap
            key[place], item[place] = moved_key, moved_item
        gap = 0 if gap == 1 else max(4 * (gap - 1) // 9, 1)


def find_sorted(values: Ints, first: int, end: int, value: int) -> int:
    """Return the place of a value among ascending ones from ``first`` to before ``end``, or -1."""
    low, high = first, end
    while low < high:
        middle = (low + high) // 2
        if values[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low if low < end and values[low] == value else -1
