"""An interior point rounded to a complementary one, and the basis that it suggests.

Of each pair the smaller member becomes zero. So a variable is either at a bound, with a reduced
cost of the right sign, or inside its bounds with none. All is in the simplex methods' terms.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, BASIC
    from dropin_lp.interior.iterate import Iterate
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of, ints_of
    from dropin_lp.linalg.lu.factorise import Factoriser
    from dropin_lp.linalg.lu.pivots import SINGULAR
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy
    from dropin_lp.linalg.pulse import Pulse

LEAST_PIVOT = cython.declare(cython.double, 1e-4)  # a column with none larger is left to the pushes
WIDE_FROM = cython.declare(cython.int, 20_000)  # pushes
NEAREST, FARTHEST = 1e-3, 1e6  # the distances to a bound that ``face`` tells apart
THRESHOLD = cython.declare(cython.double, 0.1)


class Partition:
    x: Doubles
    z: Doubles
    ranked: Ints  # the ``n_inside`` variables inside their bounds, the most clearly so first
    n_inside: int

    def __init__(self, point: Iterate) -> None:
        self.arena = Arena()
        self.form = cython.cast(Iterate, point, typecheck=True).lp.form
        self.x = self.arena.doubles(self.form.n_vars)
        self.z = self.arena.doubles(self.form.n_vars)
        merit = np.zeros(self.form.n_vars)
        self._round(point, doubles_of(merit, self.form.n_vars))
        self._rank(merit)

    def is_wide(self) -> bool:
        """Return whether the optimal face has so many dimensions that pushes would be slow."""
        return self.n_inside - self.form.n_rows > max(self.form.n_rows, WIDE_FROM)

    def face(self) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
        """Return costs and bounds of an LP on the optimal face, whose optimum is a vertex.

        Each variable is drawn to its nearer bound, the more the nearer it is; so the vertex is
        one close by. A random factor prevents ties.
        """
        n_vars, inside = self.form.n_vars, self.ranking
        x = double_array(self.x, n_vars)
        lower, upper, cost = x.copy(), x.copy(), np.zeros(n_vars)
        lower[inside] = double_array(self.form.lower, n_vars)[inside]
        upper[inside] = double_array(self.form.upper, n_vars)[inside]
        below, above = (x - lower)[inside], (upper - x)[inside]
        distance = np.minimum(below, above).clip(0.0, FARTHEST) + NEAREST
        force = np.random.default_rng(0).uniform(1.0, 2.0, self.n_inside) / distance
        cost[inside] = np.where(below <= above, force, -force) * (np.minimum(below, above) < np.inf)
        return cost, lower, upper

    def move_to(self, other: Partition) -> None:
        """Take the x of another point of the optimal face, and keep the duals."""
        typed = cython.declare(Partition, other)
        copy(self.x, typed.x, self.form.n_vars)
        self.ranking, self.ranked, self.n_inside = typed.ranking, typed.ranked, typed.n_inside

    def _rank(self, merit: NDArray[np.float64]) -> None:
        inside = merit.nonzero()[0]
        self.ranking = inside[np.argsort(-merit[inside], kind="stable")].astype(np.int32)
        self.n_inside = len(inside)
        self.ranked = ints_of(self.ranking, self.n_inside)

    def guess_basis(self, status: Bytes, pulse: Pulse) -> int:
        """Take what an LU factorisation finds independent among the first, and add logicals."""
        m, n_cols, arena = self.form.n_rows, self.form.n_cols, Arena()
        matrix, lu, basic = SparseMatrix(), Factoriser(arena), arena.ints(m)
        with cython.nogil:
            self._load_candidates(matrix, basic)
            lu.allocate(arena, m, m)
            lu.l_cols.clear(m)
            lu.markowitz.threshold = THRESHOLD
            lu.singletons.eliminate(matrix, basic)
            lu.markowitz.factorise(lu.singletons, pulse)
            for var in range(self.form.n_vars):
                status[var] = AT_LOWER
            for k in range(m):
                if lu.pivots.slot_of_position[k] >= 0:
                    status[self.ranked[k]] = BASIC
                if lu.pivots.slot_of_row[k] < 0:
                    status[n_cols + k] = BASIC
        return 0

    def _round(self, point: Iterate, merit: Doubles) -> None:
        x, z, lower, upper = self.x, self.z, self.form.lower, self.form.upper
        n, n_boxed = point.lp.n_cols, point.lp.n_boxed
        copy(x, point.lp.origin, self.form.n_vars)
        self.form.columns.dot_vectors(point.y, z)
        copy(z + self.form.n_cols, point.y, self.form.n_rows)
        for var in range(self.form.n_vars):
            z[var] = self.form.cost[var] - z[var]
        for j in range(n):
            var, sign, pair = point.lp.var[j], point.lp.sign[j], j
            if (
                j >= n - n_boxed
                and point.x[j + n_boxed] * point.z[j] < point.x[j] * point.z[j + n_boxed]
            ):
                pair, sign = j + n_boxed, -sign
            if j < point.lp.n_free:
                x[var], z[var], merit[var] = point.x[j], 0.0, INFINITY
            elif point.x[pair] > point.z[pair]:
                value = x[var] + point.lp.sign[j] * point.x[j]
                x[var], z[var] = min(max(value, lower[var]), upper[var]), 0.0
                merit[var] = point.x[pair] / point.z[pair]
            else:
                x[var] = lower[var] if sign > 0.0 else upper[var]
                z[var] = sign * max(sign * z[var], 0.0)

    def _load_candidates(self, matrix: SparseMatrix, basic: Ints) -> int:
        """Make the candidates a square matrix, shrunk so that LEAST_PIVOT looks singular."""
        m, start, end = self.form.n_rows, self.form.columns.start, 0
        matrix.reset(m, m, self.form.columns.n_entries())
        for k in range(m):
            basic[k] = k
            if k < self.n_inside and self.ranked[k] >= self.form.n_cols:
                basic[k] = m + self.ranked[k] - self.form.n_cols
            elif k < self.n_inside:
                for entry in range(start[self.ranked[k]], start[self.ranked[k] + 1]):
                    matrix.index[end] = self.form.columns.index[entry]
                    matrix.value[end] = self.form.columns.value[entry] * (SINGULAR / LEAST_PIVOT)
                    end += 1
            matrix.start[k + 1] = end
        return 0
