"""Find symmetries that move few columns, within a work limit.

To map one column to another, give each a colour of its own in one of two colourings, and refine
both. Where a class of several columns still differs, pair two of those as well. Once the classes
agree, their columns can stay in place. This is the sparse search of Paul Darga, Karem Sakallah and
Igor Markov, *Faster symmetry discovery using sparsity of symmetries*, without backtracking.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.mip.symmetry.graph import Colours, Graph, Indices, mixed

WORK = 3_000_000  # entries visited, beside a share of the search's own work
WORK_PER_PIVOT = 2000
MOST_WORK = 60_000_000
REWARD = 2  # times its work, that a success adds to the limit
MOST_FAILURES = 5
MOST_MOVES = 300_000  # in all the symmetries that are kept

Symmetry = dict[int, int]  # the image of each integer column that moves


def find_symmetries(problem: Problem, monitor: Monitor) -> list[Symmetry]:
    if not monitor.may_go_on():
        return []
    graph = Graph(problem, monitor, min(WORK + WORK_PER_PIVOT * monitor.iterations, MOST_WORK))
    return _with_conjugates(list(_generators(graph)))


def _generators(graph: Graph) -> Iterator[Symmetry]:
    """Try to join each integer column to the orbit of the first of its colour."""
    [colours] = graph.refined(graph.first_colours)
    if not graph.has_work_left():
        return
    _, first, number = np.unique(colours, return_index=True, return_inverse=True)
    leader, orbit, n_failures = first[number], np.arange(colours.size), 0
    for col in np.flatnonzero(graph.is_integer & (leader != orbit)).tolist():
        if not graph.has_work_left() or n_failures == MOST_FAILURES:
            return
        if orbit[col] != orbit[leader[col]]:
            start, image = graph.work, _mapping(graph, colours, leader[col], col)
            if image is None or not graph.is_symmetry(image):
                n_failures += 1
                continue
            moved = np.flatnonzero(graph.is_integer & (image != np.arange(image.size)))
            graph.work_limit = min(graph.work_limit + REWARD * (graph.work - start), MOST_WORK)
            orbit = _joined(orbit, moved, image[moved])
            yield dict(zip(moved.tolist(), image[moved].tolist(), strict=True))


def _mapping(graph: Graph, colours: Colours, source: int, target: int) -> Indices | None:
    left = right = colours
    pairs = [(source, target)]
    while graph.has_work_left():
        left, right = left.copy(), right.copy()
        left[pairs[-1][0]] = right[pairs[-1][1]] = mixed(left[[pairs[-1][0]]] + np.uint64(1))[0]
        left, right = graph.refined(left, right)
        by_left, by_right = left.argsort(kind="stable"), right.argsort(kind="stable")
        if (left[by_left] != right[by_right]).any():
            return None
        image = np.empty_like(by_left)
        image[by_left] = by_right
        _, number, size = np.unique(left, return_inverse=True, return_counts=True)
        is_open = (size[number] > 1) & (left != right)
        if not is_open.any():
            return image
        pairs.append(_next_pair(left, right, is_open, pairs))
    return None


def _next_pair(
    left: Colours, right: Colours, is_open: NDArray[np.bool_], pairs: list[tuple[int, int]]
) -> tuple[int, int]:
    """Prefer to undo an earlier pair, which leads to an exchange."""
    for source, target in pairs:
        if is_open[target] and left[target] == right[source]:
            return target, source
    source = int(np.flatnonzero(is_open)[0])
    return source, int(np.flatnonzero((right == left[source]) & (left != right))[0])


def _joined(orbit: Indices, one: Indices, other: Indices) -> Indices:
    """Join the orbits of these pairs. An orbit is named by its least column."""
    while (orbit[one] != orbit[other]).any():
        name, least = np.arange(orbit.size), np.minimum(orbit[one], orbit[other])
        np.minimum.at(name, orbit[one], least)
        np.minimum.at(name, orbit[other], least)
        orbit = name[orbit]
    return orbit


def _with_conjugates(generators: list[Symmetry]) -> list[Symmetry]:
    """Add what the generators make of each other.

    From exchanges of the first machine with each other one, that gives all exchanges of two. Those
    remain symmetries of a node in which the first machine has been told apart.
    """
    found = {frozenset(symmetry.items()): symmetry for symmetry in generators}
    n_moves = 0
    for symmetry in generators:
        for by in generators:
            n_moves += len(symmetry)
            if n_moves > MOST_MOVES:
                return list(found.values())
            conjugate = {by.get(col, col): by.get(to, to) for col, to in symmetry.items()}
            found.setdefault(frozenset(conjugate.items()), conjugate)
    return list(found.values())
