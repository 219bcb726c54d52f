"""The constraints that are held at a bound, with the point and the duals that belong to them.

Constraint ``var`` is a column's bounds or, from ``n_cols`` on, a row's. At the minimum on the
working set, the gradient is the sum of each member's normal times its dual. A member's ``side`` is
1 at its lower bound and -1 at its upper, which is the sign that its dual should have.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.active_set.factors import WorkingFactors
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.kernels import add_column, add_multiple, dot, dot_column
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fabs, sqrt, zero

DEPENDENT = cython.declare(cython.double, 1e-11)  # of an image: a smaller part of it is noise


class WorkingSet:
    x: Doubles
    lower: Doubles  # by constraint, as are the next two
    upper: Doubles
    side: Bytes  # 0 outside the working set
    member: Ints  # by place in the factors, as are the next three
    dual: Doubles
    length: Doubles  # of the image
    rate: Doubles  # at which each dual falls, as that of the constraint under consideration rises
    image: Doubles  # of that constraint
    direction: Doubles  # in which x then moves
    image_length: float
    free_length: float  # of the part of the image that the members do not span

    def __init__(self, columns: SparseMatrix) -> None:
        self.arena, self.rows = Arena(), SparseMatrix()
        self.rows.transpose_from(columns)
        n = self.n_cols = self.rows.vector_length
        self.n_vars = n + self.rows.n_vectors
        self.factors = WorkingFactors(n)
        self.x = self.arena.doubles(6 * n + 2 * cython.cast(cython.Py_ssize_t, self.n_vars))
        self.dual, self.length, self.rate = self.x + n, self.x + 2 * n, self.x + 3 * n
        self.image, self.direction, self.lower = self.x + 4 * n, self.x + 5 * n, self.x + 6 * n
        self.upper = self.lower + self.n_vars
        self.member, self.side = self.arena.ints(n), self.arena.bytes(self.n_vars)

    def value(self, var: int) -> float:
        return self.normal_times(var, self.x)

    def normal_times(self, var: int, x: Doubles) -> float:
        return x[var] if var < self.n_cols else dot_column(self.rows, var - self.n_cols, x)

    def target(self, var: int) -> float:
        return self.lower[var] if self.side[var] > 0 else self.upper[var]

    def add_normal(self, var: int, factor: float, vector: Doubles) -> None:
        if var < self.n_cols:
            vector[var] += factor
        else:
            add_column(self.rows, var - self.n_cols, factor, vector)

    def consider(self, var: int) -> None:
        if var < self.n_cols:
            self.factors.project_unit(var, self.image)
        else:
            self.factors.project_row(self.rows, var - self.n_cols, self.image)
        self._measure_image()

    def is_dependent(self) -> bool:
        return self.free_length <= DEPENDENT * self.image_length

    def find_direction(self) -> None:
        zero(self.direction, self.n_cols)
        if not self.is_dependent():
            self.factors.combine(self.image, self.factors.count, self.n_cols, self.direction)

    def find_rates(self) -> None:
        copy(self.rate, self.image, self.factors.count)
        self.factors.solve(self.rate)

    def add(self, var: int, side: int, dual: float) -> None:
        """Take in the constraint under consideration, whose direction has been found."""
        place = self.factors.count
        self.member[place], self.dual[place], self.length[place] = var, dual, self.image_length
        self.side[var] = side
        self.factors.append(self.image, self.direction, self.free_length)

    def remove(self, place: int) -> None:
        """The point and the other duals stay."""
        self.side[self.member[place]] = 0
        self.factors.remove(place, self.image)
        for k in range(place, self.factors.count):
            self.member[k], self.dual[k] = self.member[k + 1], self.dual[k + 1]
            self.length[k] = self.length[k + 1]
        self._measure_image()

    def release(self, place: int) -> None:
        """Remove a member, and go to the minimum on those that are left."""
        dual = self.dual[place]
        self.factors.copy_image(place, self.image)
        self.remove(place)
        self.find_rates()
        k = self.factors.count
        zero(self.direction, self.n_cols)
        self.factors.combine(self.image, k, k + 1, self.direction)
        self.move(-dual)

    def correct(self, gradient: Doubles) -> None:
        """Go to the minimum on the working set, given what the duals leave of the gradient."""
        k, weight, rate = self.factors.count, self.image, self.rate
        self.factors.project(gradient, weight)
        for place in range(k):
            rate[place] = self.target(self.member[place]) - self.value(self.member[place])
        self.factors.solve_transposed(rate)
        for place in range(k):
            weight[place], rate[place] = rate[place], rate[place] + weight[place]
        for place in range(k, self.n_cols):
            weight[place] = -weight[place]
        zero(self.direction, self.n_cols)
        self.factors.combine(weight, 0, self.n_cols, self.direction)
        add_multiple(self.x, 1.0, self.direction, self.n_cols)
        self.factors.solve(rate)
        add_multiple(self.dual, 1.0, rate, k)

    def most_wrong(self) -> int:
        """Return the place of the member whose dual has the wrong sign by most, or -1."""
        worst, most = -1, 0.0
        for place in range(self.factors.count):
            var = self.member[place]
            wrong = -self.side[var] * self.dual[place] * self.length[place]
            if wrong > most and self.lower[var] < self.upper[var]:
                worst, most = place, wrong
        return worst

    def blocking(self, side: int, step: Doubles) -> int:
        """The ratio test: return the member whose dual reaches zero first, or -1, and the step."""
        first, least, noise = -1, INFINITY + 0.0, DEPENDENT * self.image_length
        for place in range(self.factors.count):
            var, rate = self.member[place], self.rate[place]
            if side * self.side[var] * rate * self.length[place] > noise:
                room = max(self.side[var] * self.dual[place], 0.0)
                if room < least * fabs(rate) and self.lower[var] < self.upper[var]:
                    first, least = place, room / fabs(rate)
        step[0] = least
        return first

    def move(self, step: float) -> None:
        """Raise the dual of the constraint under consideration by ``step``."""
        add_multiple(self.x, step, self.direction, self.n_cols)
        add_multiple(self.dual, -step, self.rate, self.factors.count)

    def _measure_image(self) -> None:
        k, image = self.factors.count, self.image
        free = dot(image + k, image + k, self.n_cols - k)
        self.free_length, self.image_length = sqrt(free), sqrt(free + dot(image, image, k))
