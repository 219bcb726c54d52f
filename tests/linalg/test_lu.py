import numpy as np
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose
from scipy.sparse.linalg import splu

from dropin_lp.core.inputs import as_columns
from dropin_lp.linalg.lu.inspection import FactorView


def view_of(matrix, basic):
    return FactorView(as_columns(matrix, matrix.shape[1]), np.array(basic, np.int32))


def random_matrix(rng, m, density):
    """Two blocks of m columns, each with a shuffled diagonal, so that the first is regular."""
    noise = rng.normal(size=(m, 2 * m)) * (rng.random((m, 2 * m)) < density)
    return noise + np.hstack([np.eye(m)[rng.permutation(m)] * rng.uniform(1, 4, m) for _ in "ab"])


def sparse_vector(rng, m):
    vector = np.zeros(m)
    vector[rng.integers(m, size=2)] = rng.normal(size=2)
    return vector


def assert_solves(matrix, solution, rhs):
    assert abs(matrix @ solution - rhs).max() <= 1e-9 * (1 + abs(solution).max())


@pytest.mark.parametrize("expected_density", [0.0, 0.04, 0.1, 1.0])
@pytest.mark.parametrize("density", [0.02, 0.1, 0.9])
def test_solves_match_numpy_through_updates(density, expected_density):
    for seed in range(12):
        rng = np.random.default_rng(seed)
        m = int(rng.integers(1, 90))
        matrix = random_matrix(rng, m, density)
        full = np.hstack([matrix, np.eye(m)])
        view = view_of(matrix, range(m) if seed % 2 else range(2 * m, 3 * m))
        view.expect_density(expected_density)
        assert view.factorise() == 0
        for _ in range(40):
            basis = full[:, view.basis()]
            var = rng.choice(np.setdiff1d(np.arange(3 * m), view.basis()))
            column, rhs = full[:, var].copy(), sparse_vector(rng, m)
            view.expect_density(expected_density)
            assert_solves(basis, view.ftran(rhs), rhs)
            assert_solves(basis.T, view.btran(rhs), rhs)
            first, second = view.ftran_pair(column, rhs)
            assert_solves(basis, first, column)
            wanted = np.linalg.solve(basis, rhs)
            assert_allclose(second[first != 0], wanted[first != 0], atol=1e-8 * abs(wanted).max())
            position = rng.choice(np.flatnonzero(abs(first) >= 0.3 * abs(first).max()))
            if rng.random() < 0.5:
                assert_solves(basis.T, view.inverse_row(position), np.eye(m)[position])
            assert view.update(position, var, first[position])


@pytest.mark.parametrize("expected_density", [0.0, 0.01])
def test_hyper_sparse_solves_on_a_large_basis(expected_density):
    rng, m = np.random.default_rng(0), 4000
    noise = sp.random_array((m, 2 * m), density=1.1 / m, random_state=rng)
    matrix = (noise + sp.hstack([sp.eye_array(m) * 3] * 2)).tocsc()
    view = view_of(matrix, range(m))
    view.factorise()
    for var in range(m, m + 300):
        view.expect_density(expected_density)
        first, _ = view.ftran_pair(matrix[:, [var]].toarray().ravel(), sparse_vector(rng, m))
        position = np.argmax(abs(first))
        assert view.update(position, var, first[position])
    reference = splu(matrix[:, view.basis()])
    for _ in range(50):
        rhs = sparse_vector(rng, m)
        view.expect_density(expected_density)
        assert_allclose(view.ftran(rhs), reference.solve(rhs), atol=1e-11)
        assert_allclose(view.btran(rhs), reference.solve(rhs, "T"), atol=1e-11)


@pytest.mark.parametrize("density", [0.05, 0.2, 1.0])
def test_a_singular_basis_is_repaired_with_logicals(density):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        m = int(rng.integers(4, 40))
        matrix = rng.integers(-2, 3, (m, m)) * (rng.random((m, m)) < density) * 1.0
        matrix[:, 0] = matrix[:, 1] - matrix[:, 2]
        view = view_of(matrix, range(m))
        assert view.factorise() == m - np.linalg.matrix_rank(matrix)
        rhs = rng.normal(size=m)
        assert_solves(np.hstack([matrix, np.eye(m)])[:, view.basis()], view.ftran(rhs), rhs)


def test_many_short_columns_without_a_pivot_hide_none_of_the_others():
    rng, m = np.random.default_rng(0), 300
    matrix = rng.normal(size=(m, m)) * (rng.random((m, m)) < 0.02) + 4 * np.eye(m)
    matrix[:, :100] = 1e-13 * (np.eye(m) + np.eye(m, k=-1))[:, :100]
    view = view_of(matrix, range(m))
    assert view.factorise() == 100
    rhs = rng.normal(size=m)
    assert_solves(np.hstack([matrix, np.eye(m)])[:, view.basis()], view.ftran(rhs), rhs)


def test_the_stability_test_refuses_a_pivot_that_the_factors_do_not_bear_out():
    matrix = random_matrix(np.random.default_rng(1), 8, 0.5)
    view = view_of(matrix, range(8))
    view.factorise()
    first, _ = view.ftran_pair(matrix[:, 9].copy(), np.zeros(8))
    position = np.argmax(abs(first))
    assert not view.update(position, 9, first[position] * (1 + 1e-6))
