"""Decimals, reconstruction and lifting, against Python's own fractions."""

import random
from fractions import Fraction

import numpy as np
import pytest

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.rationals import decimal_text, fraction_text, rationals_of
from dropin_lp.exact.integer_matrix import IntegerMatrix
from dropin_lp.exact.linear_system import LinearSystem, primes
from dropin_lp.exact.reconstruction import denominator_of

PRIME = next(primes())


def system_of(dense, prime=PRIME):
    rows, cols = np.nonzero(dense)
    matrix = IntegerMatrix(*dense.shape, rows, cols, dense[rows, cols])
    return LinearSystem(matrix, prime, Monitor(np.inf))


def integers(rng, bits, *shape):
    values = [rng.getrandbits(bits) - 2 ** (bits - 1) for _ in range(int(np.prod(shape)))]
    return np.array(values, object).reshape(shape)


def test_a_double_means_its_shortest_decimal():
    rng = np.random.default_rng(0)
    typed = [float(f"{k}e{e}") for k in (1, -25, 123456789012345) for e in range(-30, 30)]
    odd = [0.0, -0.0, 0.1 + 0.2, 1 / 3, 5e-324, 1.7976931348623157e308, 2.0**53, 1e15, 1e22, 1e23]
    values = np.r_[typed, odd, rng.normal(size=500) * 10.0 ** rng.integers(-25, 25, 500)]
    assert rationals_of(values).fractions() == tuple(Fraction(repr(v)) for v in values.tolist())
    assert rationals_of(values).floats().tolist() == values.tolist()


def test_text_is_not_limited_to_4300_digits():
    value = Fraction(10**5000 + 1, 3)
    assert fraction_text(value) == f"1{'0' * 4999}1/3"
    assert decimal_text(value, 5) == "3.3333e+4999"


@pytest.mark.parametrize(("top", "bottom"), [(5, 5), (5, 3000), (3000, 5), (4000, 4000)])
def test_a_denominator_is_found_once_the_modulus_is_large_enough(top, bottom):
    rng = random.Random(top + bottom)
    for _ in range(5):
        value = Fraction(-rng.getrandbits(top) - 1, rng.getrandbits(bottom) + 1)
        for spare, expected in ((3, value.denominator), (-3, None)):
            if (n_digits := (top + bottom) // 28 + spare) > 0:
                modulus = PRIME**n_digits
                residue = value.numerator * pow(value.denominator, -1, modulus)
                assert denominator_of(residue, modulus, Monitor(np.inf)) == expected


@pytest.mark.parametrize(
    ("size", "density", "bits", "rhs_bits"),
    [(1, 1, 4, 4), (12, 1, 3, 400), (12, 0.3, 200, 3), (80, 0.04, 2, 2), (300, 1, 28, 28)],
)
def test_a_system_and_its_transpose_are_solved(size, density, bits, rhs_bits):
    rng = random.Random(size)
    dense = integers(rng, bits, size, size) * (
        np.random.default_rng(0).random((size,) * 2) < density
    )
    dense += np.eye(size, dtype=int)[::-1].astype(object) * 7
    system, rhs = system_of(dense), integers(rng, rhs_bits, size)
    for matrix, transposed in ((dense, False), (dense.T, True)):
        numerators, denominator = system.solve(rhs, transposed)
        assert denominator > 0 and (matrix.dot(numerators) == rhs * denominator).all()


def test_a_solution_with_a_run_of_zero_digits_is_not_cut_short():
    rhs = np.array([PRIME**40 + 1, PRIME**25], object)
    numerators, denominator = system_of(np.array([[1, 0], [0, 3]], object)).solve(rhs)
    assert (numerators.tolist(), denominator) == ([3 * rhs[0], rhs[1]], 3)


def test_what_is_left_without_the_dependent_rows_and_columns_is_regular():
    rng = np.random.default_rng(1)
    for rank in range(7):
        dense = (rng.integers(-1, 2, (8, rank)) @ rng.integers(-1, 2, (rank, 8))).astype(object)
        rows, cols = system_of(dense).dependent()
        rest = dense[~rows][:, ~cols].astype(float)
        assert rest.shape == (np.linalg.matrix_rank(dense.astype(float)),) * 2
        assert abs(np.linalg.det(rest)) > 0.5
