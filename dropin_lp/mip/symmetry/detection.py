"""Find symmetries that move few columns, within a work limit.

To map one column to another, single each out in one of two partitions, and refine both. Where a
cell of several vertices still differs, pair two of those as well. Once those cells agree, their
vertices can stay in place. This is the sparse search of Paul Darga, Karem Sakallah and Igor Markov,
*Faster symmetry discovery using sparsity of symmetries*, without backtracking.
"""

from __future__ import annotations

import cython

from dropin_lp.mip.parameters.symmetry import SymmetryParameters

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector, keep_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Ints
    from dropin_lp.mip.common.disjoint_sets import join, least_of, separate_all
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.mip.symmetry.graph import Graph, hashed
    from dropin_lp.mip.symmetry.partition import Partition


VISIT_WORK = cython.declare(cython.double, 6.0)
SETUP_PASSES = cython.declare(cython.double, 30.0)  # over the graph, that refine both partitions


class Detection:
    found: SparseMatrix  # by symmetry: the integer columns that it moves, with their images
    image: Ints  # by vertex: itself between attempts
    moved: Ints  # the vertices whose cells differ
    n_moved: int
    n_common: int  # cells, before an attempt
    work_limit: float  # of the graph

    def __init__(self, knowledge: Knowledge, monitor: Monitor) -> None:
        self.arena, self.graph, self.monitor = Arena(), Graph(knowledge), monitor
        self.left, self.found = Partition(self.graph), SparseMatrix()
        self.image, self.moved = self.arena.ints(self.graph.size), self.arena.ints(self.graph.size)
        separate_all(self.image, self.graph.size)
        begin_vectors(self.found, self.graph.problem.n_cols)

    def run(self, parameters: SymmetryParameters) -> int:
        """Fill ``found``, and return the number of symmetries."""
        work = min(parameters.share * self.monitor.work, parameters.most_work) / VISIT_WORK
        self.work_limit = work + SETUP_PASSES * self.graph.work
        if self.left.refine(self.work_limit) and self.left.n_cells < self.graph.size:
            self.right, self.n_common = Partition(self.graph), self.left.n_cells
            self.right.refine(INFINITY)
            self._find_generators(parameters.reward, parameters.most_work, parameters.failures)
            self._add_conjugates(parameters.conjugate_moves)
        self.monitor.work += VISIT_WORK * self.graph.work
        return self.found.n_vectors

    def _find_generators(self, reward: float, most_work: float, n_failures: int) -> int:
        """Try to join each integer column to the orbit of the first of its cell."""
        n, kind = self.graph.problem.n_cols, self.graph.problem.kind
        orbit, first = self.arena.ints(n), self.arena.ints(self.graph.size)
        separate_all(orbit, n)
        for col in range(n - 1, -1, -1):
            first[self.left.cell[col]] = col
        for col in range(n):
            source, before = first[self.left.cell[col]], self.graph.work
            if not kind[col] & INTEGER or least_of(orbit, col) == least_of(orbit, source):
                continue
            if before >= self.work_limit or n_failures == 0 or self.monitor.poll() != RUNNING:
                break
            if self._maps(source, col):
                self._keep(orbit)
                if VISIT_WORK * self.work_limit < most_work:
                    self.work_limit += reward * (self.graph.work - before)
            else:
                n_failures -= 1
            self._forget_moved()
            self.left.undo(self.n_common)
            self.right.undo(self.n_common)
        return 0

    def _keep(self, orbit: Ints) -> int:
        for k in range(self.n_moved):
            col = self.moved[k]
            if col < self.graph.problem.n_cols and self.graph.problem.kind[col] & INTEGER:
                append_entry(self.found, col, self.image[col])
                join(orbit, col, self.image[col])
        return end_vector(self.found)

    def _maps(self, source: int, target: int) -> bool:
        """Return whether ``image`` has become a symmetry that takes the source to the target."""
        while self._pair(source, target):
            self._list_moved()
            source = self._open_vertex()
            if source < 0:
                return self.graph.is_symmetry(self.image, self.moved, self.n_moved)
            target = self._partner(source)
        return False

    def _pair(self, source: int, target: int) -> bool:
        """Return whether the partitions still have the same cells."""
        first = self.left.n_cells
        self.left.single_out(source)
        self.right.single_out(target)
        if not (self.left.refine(self.work_limit) and self.right.refine(self.work_limit)):
            return False
        for k in range(first, min(self.left.n_cells, self.right.n_cells)):
            if self.left.trail[k] != self.right.trail[k]:
                return False
        return self.left.n_cells == self.right.n_cells

    def _list_moved(self) -> None:
        """Each is in a new cell on some side. Its image is the first of its cell on the right."""
        self._forget_moved()
        for k in range(self.n_common, self.left.n_cells):
            cell = self.left.trail[k]
            for place in range(cell, cell + self.left.size[cell]):
                self._note(self.left.vertex[place])
                self._note(self.right.vertex[place])
            self.graph.work += self.left.size[cell]

    def _note(self, vertex: int) -> None:
        if self.left.cell[vertex] != self.right.cell[vertex] and self.image[vertex] == vertex:
            self.image[vertex] = self.right.vertex[self.left.cell[vertex]]
            self.moved[self.n_moved] = vertex
            self.n_moved += 1

    def _forget_moved(self) -> None:
        for k in range(self.n_moved):
            self.image[self.moved[k]] = self.moved[k]
        self.n_moved = 0

    def _open_vertex(self) -> int:
        """Return a moved one whose image is not settled, or -1; if possible, a settled image."""
        chosen = -1
        for k in range(self.n_moved):
            vertex = self.moved[k]
            if self.left.size[self.left.cell[vertex]] > 1:
                if self.right.size[self.right.cell[vertex]] == 1:
                    return vertex
                chosen = vertex if chosen < 0 else min(chosen, vertex)
        return chosen

    def _partner(self, source: int) -> int:
        """Close the source's cycle, or else keep the model's order. Both lead to exchanges."""
        cell, target = self.left.cell[source], source
        while self.right.size[self.right.cell[target]] == 1:
            target = self.left.vertex[self.right.cell[target]]
        if self.right.cell[target] == cell:
            return target
        target = self.graph.size
        for k in range(self.n_moved):
            if self.right.cell[self.moved[k]] == cell:
                target = min(target, self.moved[k])
        return target

    def _add_conjugates(self, n_moves: int) -> int:
        """Add what the generators make of each other, until they have so many moves.

        From exchanges of the first machine with each other one, that gives all exchanges of two.
        Those remain symmetries of a node in which the first machine has been told apart.
        """
        count, by_col = self.found.n_vectors, SparseMatrix()
        by_col.transpose_from(self.found)
        seen_by, known = self.arena.ints(count), {self._name(number) for number in range(count)}
        for by in range(count):
            first, end = self.found.start[by], self.found.start[by + 1]
            for k in range(first, end):
                col = self.moved[k - first] = self.found.index[k]
                self.image[col] = cython.cast(cython.int, self.found.value[k])
            self.n_moved = end - first
            for k in range(self.n_moved if n_moves > 0 else 0):
                for place in range(by_col.start[self.moved[k]], by_col.start[self.moved[k] + 1]):
                    other = by_col.index[place]
                    if seen_by[other] <= by and n_moves > 0:
                        seen_by[other] = by + 1
                        n_moves -= self._add_conjugate(other, known)
            self._forget_moved()
        return 0

    def _add_conjugate(self, other: int, known: set[float]) -> int:
        """Rename the columns of a symmetry by ``image``; return their number."""
        first, end, new = self.found.start[other], self.found.start[other + 1], self.found.n_vectors
        for k in range(first, end):
            image = self.image[cython.cast(cython.int, self.found.value[k])]
            append_entry(self.found, self.image[self.found.index[k]], image)
        end_vector(self.found)
        if (name := self._name(new)) in known:
            keep_vectors(self.found, new)
        known.add(name)
        self.graph.work += 20 + 2 * (end - first)
        return end - first

    def _name(self, symmetry: int) -> float:
        """Return a hash that does not depend on the order of its moves."""
        name = 0.0
        for k in range(self.found.start[symmetry], self.found.start[symmetry + 1]):
            name += hashed(self.found.index[k] * 2.0**26 + self.found.value[k])
        return name
