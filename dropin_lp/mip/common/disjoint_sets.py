"""Disjoint sets of numbers. ``leader`` leads from each to the least of its set."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Ints, fill_ints


def separate_all(leader: Ints, count: int) -> None:
    for member in range(count):
        leader[member] = member


def join(leader: Ints, one: int, other: int) -> None:
    one, other = least_of(leader, one), least_of(leader, other)
    leader[max(one, other)] = min(one, other)


def least_of(leader: Ints, member: int) -> int:
    while leader[member] != member:
        leader[member] = leader[leader[member]]
        member = leader[member]
    return member


def group(leader: Ints, count: int, following: Ints) -> None:
    """Chain the members of each set, from its least one up; the last is followed by -1."""
    fill_ints(following, count, -1)
    for member in range(count - 1, -1, -1):
        least = least_of(leader, member)
        if least != member:
            following[member], following[least] = following[least], member
