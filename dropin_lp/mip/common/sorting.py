"""Sorting without the GIL, and in the same order on every platform."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Doubles, Ints

LONG_LIST = cython.declare(cython.int, 100_000)
SHORT_LIST = cython.declare(cython.int, 32)
MOST_SPLITS = cython.declare(cython.int, 64)  # more mean that the pivots are poor


def sort_descending(key: Doubles, item: Ints, count: int) -> None:
    """Move each item with its key. Quicksort splits a long list, and Shell's method ends."""
    if count > LONG_LIST:
        _quicksort(key, item, count)
    else:
        _shell_sort(key, item, count)


def _quicksort(key: Doubles, item: Ints, count: int) -> None:
    for _ in range(MOST_SPLITS):
        if count <= SHORT_LIST:
            break
        split = _split(key, item, count)
        if split < count - split:
            _quicksort(key, item, split)
            key, item, count = key + split, item + split, count - split
        else:
            _quicksort(key + split, item + split, count - split)
            count = split
    _shell_sort(key, item, count)


def _split(key: Doubles, item: Ints, count: int) -> int:
    """Hoare's partition: return how many keys at the front are no less than all the others."""
    first, middle, last = key[count // 4], key[count // 2], key[count - 1 - count // 4]
    pivot = max(min(first, middle), min(max(first, middle), last))
    low, high = 0, count - 1
    while True:
        while key[low] > pivot:
            low += 1
        while key[high] < pivot:
            high -= 1
        if low >= high:
            return high + 1
        key[low], key[high], item[low], item[high] = key[high], key[low], item[high], item[low]
        low, high = low + 1, high - 1


def _shell_sort(key: Doubles, item: Ints, count: int) -> None:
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
