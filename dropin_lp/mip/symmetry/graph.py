"""A problem as a coloured graph, whose automorphisms are its symmetries.

The vertices are the columns and then the rows. Colours and weights are hashes, which only suggest a
symmetry; ``is_symmetry`` decides exactly.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, memcpy, one_if
    from dropin_lp.mip.propagation.knowledge import Knowledge


N_TRAITS = cython.declare(cython.int, 4)


class Graph:
    traits: Doubles  # by vertex: its bounds, cost and kind
    weight: Doubles  # by edge: a whole number, so that sums do not depend on their order
    entry: Doubles  # by vertex: zero between calls
    size: int
    work: float  # edges and vertices visited

    def __init__(self, knowledge: Knowledge) -> None:
        problem = cython.cast(Knowledge, knowledge).problem
        rows = cython.cast(Knowledge, knowledge).rows
        self.arena, self.problem, self.edges = Arena(), problem, SparseMatrix()
        n, self.size = problem.n_cols, problem.n_cols + problem.n_rows
        self.traits = self.arena.doubles(N_TRAITS * self.size)
        self.entry = self.arena.doubles(self.size)
        begin_vectors(self.edges, self.size)
        for j in range(n):
            traits = self._add_vertex(problem.columns, j, n)
            traits[0], traits[1] = problem.col_lower[j], problem.col_upper[j]
            traits[2], traits[3] = problem.cost[j], 1.0 + problem.kind[j]
        for i in range(problem.n_rows):
            traits = self._add_vertex(rows, i, 0)
            traits[0], traits[1] = problem.row_lower[i], problem.row_upper[i]
        self.weight = self.arena.doubles(self.edges.n_entries())
        for k in range(self.edges.n_entries()):
            self.weight[k] = hashed(self.edges.value[k])
        self.work = self.size + self.edges.n_entries()

    def colour(self, vertex: int) -> float:
        """It is positive for a column, and negative for a row."""
        colour = 0.0
        for k in range(N_TRAITS):
            colour += hashed(k + hashed(self.traits[N_TRAITS * vertex + k]))
        return colour if vertex < self.problem.n_cols else -colour

    def is_symmetry(self, image: Ints, moved: Ints, count: int) -> bool:
        """Return whether a permutation of the vertices gives the same problem."""
        for k in range(count):
            if not self._is_like(moved[k], image[moved[k]], image):
                return False
        return True

    def _is_like(self, vertex: int, other: int, image: Ints) -> bool:
        start, index, value, n_misses = self.edges.start, self.edges.index, self.edges.value, 0
        for k in range(N_TRAITS):
            trait = self.traits[N_TRAITS * vertex + k]
            n_misses += one_if(trait != self.traits[N_TRAITS * other + k])
        for k in range(start[other], start[other + 1]):
            self.entry[index[k]] = value[k]
        for k in range(start[vertex], start[vertex + 1]):
            n_misses += one_if(self.entry[image[index[k]]] != value[k])
        for k in range(start[other], start[other + 1]):
            self.entry[index[k]] = 0.0
        self.work += 1 + start[vertex + 1] - start[vertex]
        return n_misses == 0

    def _add_vertex(self, matrix: SparseMatrix, vector: int, shift: int) -> Doubles:
        """Return its traits."""
        for k in range(matrix.start[vector], matrix.start[vector + 1]):
            append_entry(self.edges, matrix.index[k] + shift, matrix.value[k])
        end_vector(self.edges)
        return self.traits + N_TRAITS * (self.edges.n_vectors - 1)


def hashed(value: float) -> float:
    """Return a whole number from 1 to 2**32."""
    value += 0.0  # -0.0 has other bits
    word = cython.declare(cython.ulonglong, 0)
    memcpy(cython.address(word), cython.address(value), 8)
    for _ in range(2):
        word = (word ^ (word >> 32)) * cython.cast(cython.ulonglong, 0x5851F42D4C957F2D)
    return 1.0 + (word >> 32)
