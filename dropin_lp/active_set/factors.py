"""Dense factors of a positive definite H and the normals N of the working set:

    J J' = inverse of H,        J' N = [R; 0], with R upper triangular

The first ``count`` columns of J span what moves the working constraints, and the others keep them
as they are. The *image* of a normal a is J' a. Only orthogonal steps change J, so the factors stay
accurate over any number of updates.

Goldfarb and Idnani, A numerically stable dual method for solving strictly convex quadratic
programs.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.kernels import add_combination, add_multiple, dot, is_run
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, copy, fabs, sqrt, zero

LEAST_PIVOT = cython.declare(cython.double, 1e-10)  # of its diagonal entry; else H is singular
STRIP = cython.declare(cython.int, 8)  # columns of a triangle that are taken as equally long


class WorkingFactors:
    """Both matrices are stored by columns, with ``size`` entries each."""

    basis: Doubles  # J
    triangle: Doubles  # R; at first, the Cholesky factor of H
    scratch: Doubles
    size: int
    count: int

    def __init__(self, size: int) -> None:
        self.arena, self.size = Arena(), size
        self.basis = self.arena.doubles((2 * self.size + 1) * self.size)
        self.triangle = self.basis + self.size * self.size
        self.scratch = self.triangle + self.size * self.size

    def take_column(self, hessian: SparseMatrix, j: int, shift: float) -> bool:
        """Factorise H, one column after another; return false if it is not positive definite."""
        n, row, index, value = self.size, self.scratch, hessian.index, hessian.value
        column, inverse = self.triangle + j * n, self.basis + j * n
        zero(column, n)
        for k in range(hessian.start[j], hessian.start[j + 1]):
            column[index[k]] = value[k]
        diagonal = column[j] = column[j] + shift
        for k in range(j):
            row[k] = -self.triangle[k * n + j]
        add_combination(column + j, self.triangle + j, n, row, j, n - j)
        if not column[j] > LEAST_PIVOT * fabs(diagonal):
            return False
        factor = inverse[j] = 1.0 / sqrt(column[j])
        for i in range(j, n):
            column[i] *= factor
        for k in range(j):
            row[k], inverse[k] = factor * row[k], 0.0
        for strip in range((j + STRIP - 1) // STRIP):
            first, end = strip * STRIP, min(strip * STRIP + STRIP, j)
            add_combination(inverse, self.basis + first * n, n, row + first, end - first, end)
        return True

    def project_unit(self, j: int, image: Doubles) -> None:
        n, row = self.size, self.basis + j
        for k in range(n):
            image[k] = row[k * n]

    def project_row(self, rows: SparseMatrix, i: int, image: Doubles) -> None:
        n, first, end, value = self.size, rows.start[i], rows.start[i + 1], rows.value
        if is_run(rows, i):
            top = self.basis + rows.index[first]
            for k in range(n):
                image[k] = dot(top + k * n, value + first, end - first)
        elif 3 * (end - first) > n:
            zero(self.scratch, n)
            for entry in range(first, end):
                self.scratch[rows.index[entry]] = value[entry]
            self.project(self.scratch, image)
        else:
            zero(image, n)
            for entry in range(first, end):
                row, factor = self.basis + rows.index[entry], value[entry]
                for k in range(n):
                    image[k] += factor * row[k * n]

    def project(self, vector: Doubles, image: Doubles) -> None:
        for k in range(self.size):
            image[k] = dot(self.basis + k * self.size, vector, self.size)

    def combine(self, weight: Doubles, first: int, end: int, target: Doubles) -> None:
        """Add those columns of J, each times its ``weight``."""
        n = self.size
        add_combination(target, self.basis + first * n, n, weight + first, end - first, n)

    def solve(self, x: Doubles) -> None:
        """Replace the first ``count`` entries by the solution with R."""
        for k in range(self.count - 1, -1, -1):
            column = self.triangle + k * self.size
            value = x[k] = x[k] / column[k]
            for i in range(k):
                x[i] -= value * column[i]

    def solve_transposed(self, x: Doubles) -> None:
        for k in range(self.count):
            column = self.triangle + k * self.size
            x[k] = (x[k] - dot(column, x, k)) / column[k]

    def append(self, image: Doubles, direction: Doubles, length: float) -> None:
        """Take in a normal, by a reflection of the later columns of J.

        ``length`` is that of the image's later part, and ``direction``, which is used up, the
        combination of those columns by it.
        """
        n, k = self.size, self.count
        pivot = -length if image[k] > 0.0 else length
        copy(self.triangle + k * n, image, k)
        self.triangle[k * n + k] = pivot
        add_multiple(direction, -pivot, self.basis + k * n, n)
        factor = -1.0 / (length * (length + fabs(image[k])))
        for j in range(k, n):
            weight, column = factor * (image[j] - pivot if j == k else image[j]), self.basis + j * n
            if weight != 0.0:
                for i in range(n):
                    column[i] += weight * direction[i]
        self.count += 1

    def copy_image(self, place: int, image: Doubles) -> None:
        """Give that of a working normal."""
        zero(image, self.size)
        copy(image, self.triangle + place * self.size, place + 1)

    def remove(self, place: int, image: Doubles) -> None:
        """Drop a normal, and restore the triangle by rotations, which ``image`` follows."""
        n, triangle = self.size, self.triangle
        self.count -= 1
        for k in range(place, self.count):
            copy(triangle + k * n, triangle + (k + 1) * n, k + 2)
        for k in range(place, self.count):
            top = triangle + k * n + k
            length = sqrt(top[0] * top[0] + top[1] * top[1])
            c, s = top[0] / length, top[1] / length
            for j in range(self.count - k):
                a, b = top[j * n], top[j * n + 1]
                top[j * n], top[j * n + 1] = c * a + s * b, c * b - s * a
            image[k], image[k + 1] = (
                c * image[k] + s * image[k + 1],
                c * image[k + 1] - s * image[k],
            )
            left = self.basis + k * n
            right = left + n
            for i in range(n):
                a, b = left[i], right[i]
                left[i], right[i] = c * a + s * b, c * b - s * a
