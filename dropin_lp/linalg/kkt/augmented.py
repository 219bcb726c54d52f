"""The KKT system as a quasi-definite matrix, factorised as L S L' in any order of its pivots.

A row and a column that are eliminated before their neighbours could have a pivot near zero, so
those get a small regularisation. Too much of it spoils the step, and too little the factors. Each
refined solve tells the two errors apart, and moves the regularisation towards their balance.
Refinement is by the generalised conjugate residual method, on the system without it.

Vanderbei, Symmetric quasi-definite matrices; Friedlander and Orban, A primal-dual regularized
interior-point method for convex quadratic programs.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.cholesky.solver import Entries, SymmetricSolver
    from dropin_lp.linalg.kernels import (
        add_multiple,
        dot,
        dot_columns,
        largest_size,
        multiply_both_ways,
    )
    from dropin_lp.linalg.kkt.augmented_pattern import AugmentedPattern
    from dropin_lp.linalg.kkt.system import KktSystem
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, sqrt, zero
    from dropin_lp.linalg.pulse import Pulse

FIRST_REGULARISATION = cython.declare(cython.double, 1e-9)
LEAST_REGULARISATION = cython.declare(cython.double, 1e-18)
MOST_REGULARISATION = cython.declare(cython.double, 1e-5)
DIAGONAL_SHARE = cython.declare(cython.double, 1e-15)  # of a diagonal entry, that is added to it
IMBALANCE = cython.declare(cython.double, 10.0)  # of the two errors, that moves the regularisation
MOST_SEARCHES = cython.declare(cython.int, 6)  # as in the .pxd


class AugmentedMatrix(Entries):
    """Lists the entries by supernode, each with its place in the panel."""

    theta: Doubles  # by column: 1 / (Q + D) if it is folded, else 0
    diagonal: Doubles  # by pivot, without the folded columns
    is_early: Doubles  # by node: 1 if a neighbour of the other kind comes later, else 0
    constant: Doubles
    constant_start: Ints
    constant_place: Ints
    product: Doubles  # to be multiplied by the theta of ``product_col``
    product_start: Ints
    product_place: Ints
    product_col: Ints
    n_constants: int
    n_products: int

    def __init__(self, pattern: AugmentedPattern) -> None:
        self.arena, self.pattern = Arena(), pattern
        self.shape = self.pattern.shape
        with cython.nogil:
            self.shape.lay_out()
            self.pattern.graph.release_all()
            self._list_entries()
            self.pattern.rows.arena.release_all()

    def write_panel(self, s: int, panel: Doubles, local: Ints) -> None:
        place, value = self.constant_place, self.constant
        for k in range(self.constant_start[s], self.constant_start[s + 1]):
            panel[place[k]] = value[k]
        place, value, col, theta = self.product_place, self.product, self.product_col, self.theta
        for k in range(self.product_start[s], self.product_start[s + 1]):
            panel[place[k]] += value[k] * theta[col[k]]
        height = self.shape.row_start[s + 1] - self.shape.row_start[s]
        for pivot in range(self.shape.first[s], self.shape.first[s + 1]):
            panel[0] = (panel[0] + self.diagonal[pivot]) * (1.0 + DIAGONAL_SHARE)
            panel += height + 1

    def _list_entries(self) -> int:
        count, n_nodes, first = self.shape.count, self.shape.n_nodes, self.shape.first
        self.theta = self.arena.doubles(self.pattern.columns.n_vectors)
        self.sign, self.diagonal = self.arena.doubles(n_nodes), self.arena.doubles(n_nodes)
        self.is_early, local = self.arena.doubles(n_nodes), self.arena.ints(n_nodes)
        self.constant_start = self.arena.ints(count + 1)
        self.constant_place = self.arena.ints(self.pattern.n_constants)
        self.constant = self.arena.doubles(self.pattern.n_constants)
        self.product_start = self.arena.ints(count + 1)
        self.product_place = self.arena.ints(self.pattern.n_products)
        self.product_col = self.arena.ints(self.pattern.n_products)
        self.product = self.arena.doubles(self.pattern.n_products)
        for s in range(count):
            rows = self.shape.rows + self.shape.row_start[s]
            height = self.shape.row_start[s + 1] - self.shape.row_start[s]
            for i in range(height):
                local[rows[i]] = i
            for pivot in range(first[s], first[s + 1]):
                if self.shape.order[pivot] < self.pattern.n_rows:
                    self._list_row(pivot, (pivot - first[s]) * height, local)
                else:
                    self._list_column(pivot, (pivot - first[s]) * height, local)
            self.constant_start[s + 1], self.product_start[s + 1] = (
                self.n_constants,
                self.n_products,
            )
        self.arena.release(local)
        return 0

    def _list_row(self, pivot: int, offset: int, local: Ints) -> None:
        row, place = self.shape.order[pivot], self.shape.place
        start, index = self.pattern.columns.start, self.pattern.columns.index
        value, n_before = self.pattern.columns.value, self.n_constants
        for entry in range(self.pattern.rows.start[row], self.pattern.rows.start[row + 1]):
            j, factor = self.pattern.rows.index[entry], self.pattern.rows.value[entry]
            if self.pattern.node_of[j] >= 0:
                self._list_constant(pivot, self.pattern.node_of[j], offset, local, factor)
                continue
            for k in range(start[j], start[j + 1]):
                if place[index[k]] >= pivot:
                    self.product_place[self.n_products] = offset + local[place[index[k]]]
                    self.product_col[self.n_products] = j
                    self.product[self.n_products] = factor * value[k]
                    self.n_products += 1
        self.sign[pivot] = 1.0
        self.is_early[row] = 1.0 if self.n_constants > n_before else 0.0

    def _list_column(self, pivot: int, offset: int, local: Ints) -> None:
        node, n_before = self.shape.order[pivot], self.n_constants
        j = self.pattern.kept[node - self.pattern.n_rows]
        index, value = self.pattern.columns.index, self.pattern.columns.value
        for k in range(self.pattern.columns.start[j], self.pattern.columns.start[j + 1]):
            self._list_constant(pivot, index[k], offset, local, value[k])
        self.sign[pivot] = -1.0
        self.is_early[node] = 1.0 if self.n_constants > n_before else 0.0
        index, value = self.pattern.hessian.index, self.pattern.hessian.value
        for k in range(self.pattern.hessian.start[j], self.pattern.hessian.start[j + 1]):
            self._list_constant(pivot, self.pattern.node_of[index[k]], offset, local, -value[k])

    def _list_constant(self, pivot: int, node: int, offset: int, local: Ints, value: float) -> None:
        if self.shape.place[node] > pivot:
            self.constant_place[self.n_constants] = offset + local[self.shape.place[node]]
            self.constant[self.n_constants] = value
            self.n_constants += 1


class AugmentedSystem(KktSystem):
    """For a complete pattern. A residual holds the columns and then the rows, over their errors."""

    diagonal: Doubles
    regularisation: float  # of the next factors
    in_factors: float  # that of the present ones
    searches: Any  # the directions of a refinement, each allocated when it is first needed
    images: Any

    def __init__(self, pattern: AugmentedPattern, n_threads: int = 1) -> None:
        self.pattern = pattern
        KktSystem.__init__(self, self.pattern.columns, self.pattern.hessian)
        self.hessian, self.matrix = self.pattern.hessian, AugmentedMatrix(pattern)
        self.solver = SymmetricSolver(self.pattern.shape, self.matrix, n_threads)
        self.regularisation = FIRST_REGULARISATION
        size = cython.cast(cython.Py_ssize_t, self.n_cols + self.n_rows)
        self.packed = self.arena.doubles(self.pattern.n_nodes)
        self.r = self.arena.doubles(self.n_cols)
        self.residual, self.scratch = self.arena.doubles(size), self.arena.doubles(self.n_cols)
        shape = self.pattern.shape
        self.factor_work = 0.03 * shape.flops + 3.0 * shape.n_entries + self.pattern.n_products
        self.solve_work = shape.n_entries + 2.0 * self.columns.n_entries()

    def begin(self, diagonal: Doubles) -> None:
        place, node_of, is_early = (
            self.pattern.shape.place,
            self.pattern.node_of,
            self.matrix.is_early,
        )
        by_pivot, theta = self.matrix.diagonal, self.matrix.theta
        self.diagonal, self.in_factors, self.n_refinements = diagonal, self.regularisation, 0
        for i in range(self.n_rows):
            by_pivot[place[i]] = self.in_factors * is_early[i]
        for j in range(self.n_cols):
            total, node = self.curvature[j] + diagonal[j], node_of[j]
            if node < 0:
                theta[j] = 1.0 / total
            else:
                by_pivot[place[node]] = -total - self.in_factors * is_early[node]
        self.solver.begin()

    def solve(self, dx: Doubles, dy: Doubles, rhs: Doubles) -> None:
        copy(self.r, dx, self.n_cols)
        copy(dy, rhs, self.n_rows)
        self._substitute(dx, dy)

    def refine(
        self,
        dx: Doubles,
        dy: Doubles,
        rhs: Doubles,
        row_error: float,
        col_error: float,
        pulse: Pulse,
    ) -> float:
        n, size, residual = self.n_cols, self.n_cols + self.n_rows, self.residual
        self._apply(dx, dy, residual, row_error, col_error)
        for j in range(n):
            residual[j] = self.r[j] / col_error - residual[j]
        for i in range(self.n_rows):
            residual[n + i] = rhs[i] / row_error - residual[n + i]
        error = largest_size(residual, size)
        if error <= 1.0:
            return error
        rounding = self._rebalance(dx, dy, row_error, col_error)
        for count in range(MOST_SEARCHES):
            if pulse.is_overdue() or not self._search(count, row_error, col_error):
                break
            step = dot(residual, self.images[count], size)
            add_multiple(dx, step, self.searches[count], n)
            add_multiple(dy, step, self.searches[count] + n, self.n_rows)
            add_multiple(residual, -step, self.images[count], size)
            previous, error = error, largest_size(residual, size)
            if error <= 1.0 or (count > 0 and error > 0.7 * previous):
                break
        return min(error, rounding)

    def regularise(self) -> bool:
        self.regularisation = min(100.0 * self.in_factors, MOST_REGULARISATION)
        return self.regularisation > self.in_factors

    def _substitute(self, dx: Doubles, dy: Doubles) -> None:
        """Replace the right-hand sides by the solution of the regularised system."""
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        packed, theta, node_of = self.packed, self.matrix.theta, self.pattern.node_of
        copy(packed, dy, self.n_rows)
        for j in range(self.n_cols):
            if node_of[j] >= 0:
                packed[node_of[j]] = dx[j]
                continue
            factor = theta[j] * dx[j]
            for k in range(start[j], start[j + 1]):
                packed[index[k]] += factor * value[k]
        self.solver.solve(packed)
        copy(dy, packed, self.n_rows)
        for j in range(self.n_cols):
            if node_of[j] >= 0:
                dx[j] = packed[node_of[j]]
                continue
            total = -dx[j]
            for k in range(start[j], start[j + 1]):
                total += value[k] * packed[index[k]]
            dx[j] = theta[j] * total

    def _apply(
        self, dx: Doubles, dy: Doubles, image: Doubles, row_error: float, col_error: float
    ) -> None:
        by_row, bent, diagonal = image + self.n_cols, self.scratch, self.diagonal
        zero(by_row, self.n_rows)
        multiply_both_ways(self.columns, dx, dy, by_row, image)
        dot_columns(self.hessian, dx, bent)
        weight = 1.0 / col_error
        for j in range(self.n_cols):
            image[j] = weight * (image[j] - bent[j] - diagonal[j] * dx[j])
        weight = 1.0 / row_error
        for i in range(self.n_rows):
            by_row[i] *= weight

    def _rebalance(self, dx: Doubles, dy: Doubles, row_error: float, col_error: float) -> float:
        """Split the residual into the part that is meant and the rounding; return the latter."""
        is_early, node_of, meant, rounding = self.matrix.is_early, self.pattern.node_of, 0.0, 0.0
        for j in range(self.n_cols):
            part = 0.0 if node_of[j] < 0 else -self.in_factors * is_early[node_of[j]] * dx[j]
            meant = max(meant, fabs(part / col_error))
            rounding = max(rounding, fabs(self.residual[j] - part / col_error))
        for i in range(self.n_rows):
            part = self.in_factors * is_early[i] * dy[i] / row_error
            meant = max(meant, fabs(part))
            rounding = max(rounding, fabs(self.residual[self.n_cols + i] - part))
        if meant > IMBALANCE * rounding:
            factor = max(sqrt(rounding / meant), 0.01)
            self.regularisation = max(factor * self.in_factors, LEAST_REGULARISATION)
        elif rounding > IMBALANCE * meant and meant > 0.0:
            self.regularisation = min(3.0 * self.in_factors, MOST_REGULARISATION)
        return rounding

    def _search(self, count: int, row_error: float, col_error: float) -> bool:
        """Find a direction whose image is of length 1, and orthogonal to the earlier ones."""
        n, size = self.n_cols, cython.cast(cython.Py_ssize_t, self.n_cols + self.n_rows)
        if self.searches[count] == cython.NULL:
            self.images[count] = self.arena.doubles(size)
            self.searches[count] = self.arena.doubles(size)
        search, image = self.searches[count], self.images[count]
        self.n_refinements += 1
        for k in range(size):
            search[k] = self.residual[k] * (col_error if k < n else row_error)
        self._substitute(search, search + n)
        self._apply(search, search + n, image, row_error, col_error)
        for earlier in range(count):
            overlap = dot(image, self.images[earlier], size)
            add_multiple(image, -overlap, self.images[earlier], size)
            add_multiple(search, -overlap, self.searches[earlier], size)
        length = sqrt(dot(image, image, size))
        if not length > 0.0:
            return False
        for k in range(size):
            search[k] *= 1.0 / length
            image[k] *= 1.0 / length
        return True
