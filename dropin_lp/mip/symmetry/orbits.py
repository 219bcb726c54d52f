"""Orbital branching: either this integer is large, or all that are symmetric to it are small.

A symmetry holds at a node if it maps the node's decisions to themselves. Deductions do not matter,
since they lose no better point. See James Ostrowski, Jeff Linderoth, Fabrizio Rossi and Stefano
Smriglio, *Orbital branching*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, fill_doubles, zero
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.tree.paths import ROOT, Paths


class Orbits:
    """Vector ``col`` of ``moves`` lists the symmetries that move the column, with its images."""

    moves: SparseMatrix
    lower: Doubles  # by column: what the decisions of the node say
    upper: Doubles
    is_broken: Bytes  # by symmetry
    is_in_orbit: Bytes
    orbit: Ints
    work: float  # moves visited

    def __init__(self, symmetries: SparseMatrix) -> None:
        self.arena, self.symmetries, self.moves = Arena(), symmetries, SparseMatrix()
        self.moves.transpose_from(symmetries)
        n_cols = self.symmetries.vector_length
        self.lower, self.upper = self.arena.doubles(n_cols), self.arena.doubles(n_cols)
        fill_doubles(self.lower, n_cols, -INFINITY)
        fill_doubles(self.upper, n_cols, INFINITY)
        self.is_broken = self.arena.bytes(self.symmetries.n_vectors)
        self.is_in_orbit, self.orbit = self.arena.bytes(n_cols), self.arena.ints(n_cols)

    def widen(self, branch: Branch, paths: Paths, path: int) -> None:
        """Give the down child of a split of one column that bound on its entire orbit."""
        col, below = branch.col[0], branch.upper[0]
        if self.moves.start[col] == self.moves.start[col + 1]:
            return
        self._find_broken(paths, path)
        for k in range(1, self.find_orbit(col)):
            branch.add(False, self.orbit[k], -INFINITY, below)

    def hold_all(self) -> None:
        zero(self.is_broken, self.moves.vector_length)

    def single_out(self, col: int) -> None:
        """Count on no symmetry that moves this column, until the next ``widen``."""
        for place in range(self.moves.start[col], self.moves.start[col + 1]):
            self.is_broken[self.moves.index[place]] = True

    def _find_broken(self, paths: Paths, path: int) -> None:
        lower, upper, decided, count = self.lower, self.upper, self.orbit, 0
        while path != ROOT:
            col = paths.col[path]
            if paths.is_decision[path]:
                if lower[col] == -INFINITY and upper[col] == INFINITY:
                    decided[count] = col
                    count += 1
                lower[col] = max(lower[col], paths.lower[path])
                upper[col] = min(upper[col], paths.upper[path])
            path = paths.parent[path]
        self.hold_all()
        for k in range(count):
            col = decided[k]
            for place in range(self.moves.start[col], self.moves.start[col + 1]):
                image = cython.cast(cython.int, self.moves.value[place])
                if lower[image] != lower[col] or upper[image] != upper[col]:
                    self.is_broken[self.moves.index[place]] = True
            self.work += 2 + self.moves.start[col + 1] - self.moves.start[col]
        for k in range(count):
            lower[decided[k]], upper[decided[k]] = -INFINITY, INFINITY

    def find_orbit(self, col: int) -> int:
        """List the orbit under the symmetries that hold, ``col`` first; return its size."""
        self.orbit[0], self.is_in_orbit[col], size, n_done = col, True, 1, 0
        while n_done < size:
            col = self.orbit[n_done]
            for place in range(self.moves.start[col], self.moves.start[col + 1]):
                image = cython.cast(cython.int, self.moves.value[place])
                if not self.is_broken[self.moves.index[place]] and not self.is_in_orbit[image]:
                    self.orbit[size], self.is_in_orbit[image] = image, True
                    size += 1
            n_done += 1
            self.work += self.moves.start[col + 1] - self.moves.start[col]
        for k in range(size):
            self.is_in_orbit[self.orbit[k]] = False
        return size
