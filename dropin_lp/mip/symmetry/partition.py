"""An ordered partition of a graph's vertices into cells, which its edges refine.

In a refined partition, the vertices of one cell have the same edges to each other cell. The places
of the cells depend on the graph's shape alone, not on its numbering. See Brendan McKay and Adolfo
Piperno, *Practical graph isomorphism, II*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.symmetry.graph import Graph


class Partition:
    """A cell is a run of ``vertex``, and is named by its first place."""

    vertex: Ints
    place: Ints  # by vertex
    cell: Ints  # by vertex
    size: Ints  # by cell
    trail: Ints  # the cells, in the order in which they were split off
    n_cells: int
    n_done: int  # of those, whose edges have split the others
    key: Doubles  # by vertex: not zero if it is touched
    n_touched: Ints  # by cell; those vertices are at its end
    touched: Ints  # cells
    n_touched_cells: int
    sort_key: Doubles

    def __init__(self, graph: Graph) -> None:
        """Split the vertices by colour."""
        self.arena, self.graph = Arena(), graph
        n = self.graph.size
        self.vertex, self.place = self.arena.ints(n), self.arena.ints(n)
        self.cell, self.size = self.arena.ints(n), self.arena.ints(n + 1)
        self.n_touched, self.touched = self.arena.ints(n), self.arena.ints(n)
        self.key, self.sort_key = self.arena.doubles(n), self.arena.doubles(n)
        self.trail, self.size[0], self.n_cells = self.arena.ints(n + 1), n, 1
        for vertex in range(n):
            self.vertex[vertex] = self.place[vertex] = vertex
        for vertex in range(n):
            self._touch(vertex, self.graph.colour(vertex))
        self._split_touched()

    def single_out(self, vertex: int) -> None:
        self._touch(vertex, 1.0)
        self._split_touched()

    def refine(self, work_limit: float) -> bool:
        """Return false if the graph's work reaches the limit first."""
        start, index, weight = self.graph.edges.start, self.graph.edges.index, self.graph.weight
        while self.n_done < self.n_cells and self.graph.work < work_limit:
            cell = self.trail[self.n_done]
            self.n_done += 1
            for place in range(cell, cell + self.size[cell]):
                vertex = self.vertex[place]
                for k in range(start[vertex], start[vertex + 1]):
                    self._touch(index[k], weight[k])
                self.graph.work += 1 + start[vertex + 1] - start[vertex]
            self._split_touched()
        return self.n_done == self.n_cells

    def undo(self, n_cells: int) -> None:
        """Go back to the refined partition that had so many cells."""
        while self.n_cells > n_cells:
            self.n_cells -= 1
            cell = self.trail[self.n_cells]
            parent = self.cell[self.vertex[cell - 1]]
            self._assign(cell, self.size[cell], parent)
            self.size[parent] += self.size[cell]
        self.n_done = n_cells

    def _touch(self, vertex: int, weight: float) -> None:
        cell = self.cell[vertex]
        if self.size[cell] == 1:
            return
        if self.key[vertex] == 0.0:
            if self.n_touched[cell] == 0:
                self.touched[self.n_touched_cells] = cell
                self.n_touched_cells += 1
            self.n_touched[cell] += 1
            old, new = self.place[vertex], cell + self.size[cell] - self.n_touched[cell]
            other = self.vertex[new]
            self.vertex[old], self.place[other] = other, old
            self.vertex[new], self.place[vertex] = vertex, new
        self.key[vertex] += weight

    def _split_touched(self) -> None:
        for k in range(self.n_touched_cells):
            self.sort_key[k] = self.touched[k]
        sort_descending(self.sort_key, self.touched, self.n_touched_cells)
        for k in range(self.n_touched_cells):
            self._split(self.touched[k])
        self.n_touched_cells = 0

    def _split(self, cell: int) -> None:
        """Split off a cell for each key, from the end."""
        count, key = self.n_touched[cell], self.sort_key
        first, self.n_touched[cell] = cell + self.size[cell] - count, 0
        for k in range(count):
            key[k], self.key[self.vertex[first + k]] = self.key[self.vertex[first + k]], 0.0
        sort_descending(key, self.vertex + first, count)
        for k in range(count - 1, -1, -1):
            new = self.place[self.vertex[first + k]] = first + k
            if new > cell and (k == 0 or key[k] != key[k - 1]):
                self.size[new], self.size[cell] = cell + self.size[cell] - new, new - cell
                self._assign(new, self.size[new], new)
                self.trail[self.n_cells] = new
                self.n_cells += 1
        self.graph.work += 3 * count

    def _assign(self, first: int, count: int, cell: int) -> None:
        for place in range(first, first + count):
            self.cell[self.vertex[place]] = cell
