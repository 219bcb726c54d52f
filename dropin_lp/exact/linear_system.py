"""The exact solution of a square system of integers, by p-adic lifting.

Reconstructing a fraction for every unknown would cost more than the lifting. So only a few random
sums of the unknowns are reconstructed, which gives their common denominator f. The solution of
B x = f b is then integral: its expansion ends, and leaves a residual of zero that proves it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.rationals import Integers, Rationals
from dropin_lp.exact.digits import digits_of, integers_of, levels_of
from dropin_lp.exact.integer_matrix import Indices, IntegerMatrix, Mask
from dropin_lp.exact.lifting import Lifting
from dropin_lp.exact.limits import check_clock
from dropin_lp.exact.modular_lu import ModularLu
from dropin_lp.exact.reconstruction import denominator_of

_LARGEST_PRIME = 2**28 - 57
_N_SUMS = 8  # each misses a prime factor q of the denominator with a chance of 1 / q
_FIRST_STEPS, _GROWTH = 8, 1.5


class _Entries(NamedTuple):
    rows: Indices
    cols: Indices
    digits: NDArray[np.float64]


def primes() -> Iterator[int]:
    """Yield the primes that a system can work with, the largest first."""
    yield _LARGEST_PRIME
    for number in range(_LARGEST_PRIME - 2, 2, -2):
        if all(number % divisor for divisor in range(3, math.isqrt(number) + 1, 2)):
            yield number


class LinearSystem:
    def __init__(self, matrix: IntegerMatrix, prime: int, monitor: Monitor) -> None:
        self.size, self.prime, self.monitor = matrix.n_rows, prime, monitor
        self._levels = [
            _Entries(matrix.rows[places], matrix.cols[places], digits)
            for places, digits in levels_of(matrix.values, prime)
        ]
        self._lu = ModularLu(self._by_rows(self._levels[:1], 0), prime, monitor)
        self._random = np.random.default_rng(0)
        check_clock(monitor)

    def dependent(self) -> tuple[Mask, Mask]:
        """Return rows and columns without which the matrix is regular modulo the prime."""
        return self._lu.dependent()

    def solve(self, rhs: Integers, transposed: bool = False) -> Rationals:
        if not rhs.any():
            return Rationals(rhs, 1)
        levels = [_Entries(c, r, d) for r, c, d in self._levels] if transposed else self._levels
        given = [_Entries(rows, 0 * rows, digits) for rows, digits in levels_of(rhs, self.prime)]
        matrices = (
            self._by_rows(levels[:1], 0),
            self._by_rows(levels[1:], self.size, first_level=1),
            self._by_rows(given, 1),
        )
        depth, denominator, n_steps = max(len(levels), len(given)), 1, _FIRST_STEPS
        while True:
            lifting = Lifting(self._lu, transposed, *matrices, self.monitor)
            for digits, has_ended in self._expand(lifting, denominator, depth, n_steps):
                if has_ended:
                    return Rationals(integers_of(digits, self.prime, self.monitor), denominator)
                factor, n_steps = self._find_denominator(digits)
                if factor > 1:
                    denominator *= factor
                    break

    def _expand(
        self, lifting: Lifting, factor: int, depth: int, n_steps: int
    ) -> Iterator[tuple[NDArray[np.int32], bool]]:
        """Yield ever more digits of the solution times ``factor``, and whether they are all."""
        known = [0] * depth + digits_of(factor, self.prime)
        digits, n_steps = np.zeros((depth, self.size), np.int32), max(n_steps, len(known)) + depth
        while True:
            done = len(digits)
            digits = np.concatenate((digits, np.zeros((depth + n_steps - done, self.size), "i4")))
            lifting.advance(digits, np.array(known + [0] * (len(digits) - len(known)), "i4"), done)
            check_clock(self.monitor)
            has_ended = lifting.n_idle >= depth
            n_zeros = min(lifting.n_idle, n_steps - 1) if has_ended else 0
            yield digits[depth : len(digits) - n_zeros], has_ended
            n_steps = int(_GROWTH * n_steps)

    def _find_denominator(self, digits: NDArray[np.int32]) -> tuple[int, int]:
        """Return it, or 1 if more digits are needed; and how many digits the numerators have."""
        modulus, common, bits = self.prime ** len(digits), 1, 0
        for total in self._random_sums(digits):
            total = total * common % modulus
            if (factor := denominator_of(total, modulus, self.monitor)) is None:
                return 1, 0
            numerator = min(total * factor % modulus, -total * factor % modulus)
            common, bits = common * factor, max(bits + factor.bit_length(), numerator.bit_length())
        return common, bits // (self.prime.bit_length() - 1) + 2

    def _random_sums(self, digits: NDArray[np.int32]) -> Iterator[int]:
        """The first comes alone, as it mostly shows that the others are not yet needed."""
        for count in (1, _N_SUMS - 1):
            weights = self._random.integers(1, max(2**34 // self.size, 2), (self.size, count))
            sums = np.einsum("ij,jk->ik", digits, weights).astype(object)
            yield from integers_of(sums, self.prime, self.monitor)

    def _by_rows(self, levels: Iterable[_Entries], stride: int, first_level: int = 0) -> Any:
        """Return the arrays of a ``SparseMatrix``. A level reaches one more ``stride`` back."""
        parts = [(r, c - k * stride, d) for k, (r, c, d) in enumerate(levels, first_level)]
        rows, cols, digits = map(np.concatenate, zip(_NO_ENTRIES, *parts, strict=True))
        order = np.argsort(rows, kind="stable")
        start = np.searchsorted(rows[order], np.arange(self.size + 1))
        return self.size, start.astype(np.int32), cols[order].astype(np.int32), digits[order]


_NO_ENTRIES = _Entries(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))
