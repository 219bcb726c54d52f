"""The integer solutions of linear equations, in exact arithmetic: a point and a short basis.

The reduction is that of Arjen Lenstra, Hendrik Lenstra and László Lovász, *Factoring polynomials
with rational coefficients*, in the form without fractions of Benne de Weger, *Solving exponential
Diophantine equations using lattice basis reduction algorithms*.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import mul

Row = list[int]


def integer_solutions(
    matrix: list[Row], rhs: Row, near: Row, may_go_on: Callable[[], bool] = lambda: True
) -> tuple[Row, list[Row]] | None:
    """Return a solution close to ``near`` and a basis of the kernel, or None if there is none.

    Raises ``TimeoutError`` once ``may_go_on`` is false.
    """
    point, kernel = list(near), [[int(i == j) for j in range(len(near))] for i in range(len(near))]
    for row, target in zip(matrix, rhs, strict=True):
        divisor, step = _split_off(kernel, row)
        missing = target - _dot(row, point)
        if missing % divisor if divisor else missing:
            return None
        lattice = _Lattice(kernel, may_go_on)
        point = _minus(point, -(missing // divisor), step) if divisor else point
        point = _minus(near, -1, lattice.shortened(_minus(point, 1, near)))
    return point, kernel


def _split_off(basis: list[Row], row: Row) -> tuple[int, Row]:
    """Euclid's algorithm: leave a basis of what ``row`` maps to 0, and return what is taken out.

    That is the least value which ``row`` takes on the lattice, up to its sign, and where it does.
    """
    values = [_dot(row, vector) for vector in basis]
    while used := [k for k, value in enumerate(values) if value]:
        least = min(used, key=lambda k: abs(values[k]))
        if len(used) == 1:
            return values[least], basis.pop(least)
        for k in used:
            if k != least:
                times = _nearest(values[k], values[least])
                values[k] -= times * values[least]
                basis[k] = _minus(basis[k], times, basis[least])
    return 0, []


class _Lattice:
    """Reduces its basis in place.

    ``gram[k]`` is the Gram determinant of the first k vectors, and ``mu[k][j]`` a Gram-Schmidt
    coefficient times ``gram[j + 1]``. Both are integers.
    """

    def __init__(self, basis: list[Row], may_go_on: Callable[[], bool]) -> None:
        self.basis, self.gram = basis, [1]
        self.mu: list[Row] = []
        for vector in basis:
            *coefficients, determinant = self._project(vector)
            self.mu.append(coefficients)
            self.gram.append(determinant)
        k = 1
        while k < len(basis):
            if not may_go_on():
                raise TimeoutError
            basis[k] = self._reduce(basis[k], self.mu[k], range(k - 1, -1, -1))
            k = max(k - 1, 1) if self._swaps(k) else k + 1

    def shortened(self, vector: Row) -> Row:
        """Subtract a near vector of the lattice, by Babai's nearest planes."""
        return self._reduce(vector, self._project(vector), range(len(self.basis) - 1, -1, -1))

    def _project(self, vector: Row) -> Row:
        """Return the row of ``mu`` and the determinant that a further vector would have."""
        count = len(self.mu)
        row: Row = []
        for j in range(count + 1):
            other, other_row = (self.basis[j], self.mu[j]) if j < count else (vector, row)
            value = _dot(vector, other)
            for i in range(j):
                value = (self.gram[i + 1] * value - row[i] * other_row[i]) // self.gram[i]
            row.append(value)
        return row

    def _reduce(self, vector: Row, row: Row, order: range) -> Row:
        for j in order:
            if times := _nearest(row[j], self.gram[j + 1]):
                vector = _minus(vector, times, self.basis[j])
                row[j] -= times * self.gram[j + 1]
                row[:j] = _minus(row[:j], times, self.mu[j])
        return vector

    def _swaps(self, k: int) -> bool:
        """Exchange vectors k - 1 and k unless they meet Lovász's condition, with 0.99."""
        gram, mu, pivot = self.gram, self.mu, self.mu[k][k - 1]
        swapped = (gram[k - 1] * gram[k + 1] + pivot * pivot) // gram[k]
        if 100 * swapped >= 99 * gram[k]:
            return False
        self.basis[k - 1], self.basis[k] = self.basis[k], self.basis[k - 1]
        mu[k - 1], mu[k] = mu[k][: k - 1], [*mu[k - 1], pivot]
        for row in mu[k + 1 :]:
            old = row[k]
            row[k] = (gram[k + 1] * row[k - 1] - pivot * old) // gram[k]
            row[k - 1] = (swapped * old + pivot * row[k]) // gram[k + 1]
        gram[k] = swapped
        return True


def _dot(one: Row, other: Row) -> int:
    return sum(map(mul, one, other))


def _minus(vector: Row, times: int, other: Row) -> Row:
    return [a - times * b for a, b in zip(vector, other, strict=True)]


def _nearest(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)
