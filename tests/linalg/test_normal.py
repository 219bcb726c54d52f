"""The ordering, the symbolic analysis and the Cholesky factors against dense NumPy."""

import subprocess
import sys
import threading

import numpy as np
import pytest
import scipy.sparse as sp
from threadpoolctl import threadpool_info, threadpool_limits

from dropin_lp.linalg.cholesky.blas_threads import blas_threads
from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
from dropin_lp.linalg.kkt.normal import NormalEquations
from dropin_lp.linalg.matrix import SparseMatrix
from dropin_lp.linalg.pulse import Pulse


class Analysed:
    def __init__(self, matrix):
        self.matrix = a = sp.csc_array(matrix)
        self.arrays = a.indptr.astype(np.int32), a.indices.astype(np.int32), a.data
        columns = SparseMatrix()
        columns.borrow(a.shape[0], *self.arrays)
        self.pattern = NormalPattern(columns)
        self.pattern.begin()
        while self.pattern.advance():
            pass

    def solved(self, normal, weight, rhs):
        with normal.solver.team:
            assert normal.factorise(1 / weight, Pulse())
            return normal.solution(np.zeros(weight.size), rhs)[1]

    def assert_solves(self, rng, tolerance=1e-9, threads=1):
        normal, a = NormalEquations(self.pattern, threads), self.matrix
        for _ in range(2):  # the second factorisation must forget the first
            weight = 10 ** rng.uniform(-1, 1, a.shape[1])
            rhs = a @ rng.normal(size=a.shape[1])
            residual = a @ (weight * (a.T @ self.solved(normal, weight, rhs))) - rhs
            assert abs(residual).max(initial=0) <= tolerance * abs(rhs).max(initial=0)


def sparse(rng, n_rows, n_cols, per_column):
    density = min(1, per_column / max(n_rows, 1))
    values = rng.normal(size=(n_rows, n_cols)) * (rng.random((n_rows, n_cols)) < density)
    return np.hstack([values, np.eye(n_rows)])


def grid(size):
    path = sp.eye_array(size - 1, size) - sp.eye_array(size - 1, size, k=1)
    return sp.vstack([sp.kron(path, sp.eye_array(size)), sp.kron(sp.eye_array(size), path)]).T


@pytest.mark.parametrize("threads", [2, 3, 7])
def test_threads_share_the_subtrees(threads):
    rng = np.random.default_rng(threads)
    bordered = sp.hstack([grid(25), np.ones((625, 1)), rng.random((625, 3)), sp.eye_array(625)])
    small = [sparse(rng, rng.integers(40), rng.integers(60), 2) for _ in range(20)]
    for matrix in (grid(70), bordered, sparse(rng, 600, 900, 4), np.eye(50), *small):
        Analysed(matrix).assert_solves(rng, 1e-8, threads)


def test_random_systems_are_solved():
    for seed in range(150):
        rng = np.random.default_rng(seed)
        n_rows = rng.integers(0, 40 if seed % 10 else 600)
        matrix = sparse(rng, n_rows, rng.integers(0, 2 * n_rows + 1), rng.uniform(0.5, 6))
        Analysed(matrix).assert_solves(rng)


def test_the_counts_are_those_of_a_dense_factorisation():
    for seed in range(60):
        rng = np.random.default_rng(seed)
        matrix = sparse(rng, 35, rng.integers(5, 60), 2.5)
        shape = Analysed(matrix).pattern.shape
        order = shape.pivot_order()
        assert sorted(order) == list(range(35))
        counts = (np.linalg.cholesky((matrix @ matrix.T)[np.ix_(order, order)]) != 0).sum(axis=0)
        assert (shape.n_entries, shape.flops) == (counts.sum(), counts @ counts), seed


def test_a_tree_is_ordered_without_fill():
    rng, size = np.random.default_rng(0), 500
    matrix = np.zeros((size, size - 1))
    for node in range(1, size):
        matrix[[node, rng.integers(node)], node - 1] = 1
    assert Analysed(rng.permutation(matrix)).pattern.shape.n_entries == 2 * size - 1


def test_a_grid_fills_far_less_than_its_band():
    analysed = Analysed(grid(60))
    assert analysed.pattern.shape.n_entries < 0.3 * 60**3
    analysed.assert_solves(np.random.default_rng(0), 1e-7)  # its rows are dependent


def test_dense_columns_and_a_dense_row_leave_the_factor_sparse():
    rng = np.random.default_rng(0)
    matrix = np.hstack([rng.normal(size=(400, 3)), np.eye(400), np.eye(400, k=1)])
    matrix[7] = 1
    analysed = Analysed(matrix)
    assert analysed.pattern.n_dense == 3
    assert analysed.pattern.shape.n_entries < 6 * 400
    analysed.assert_solves(rng, 1e-7)


def test_filled_columns_are_multiplied_by_the_blas():
    rng = np.random.default_rng(0)
    filled = rng.normal(size=(130, 300)) * (rng.random((130, 300)) < 0.6)
    filled[:20] = 0  # rows whose panels have no place for the product
    analysed = Analysed(rng.permutation(np.hstack([filled, sparse(rng, 130, 60, 2)]), axis=1))
    assert (analysed.pattern.n_filled, analysed.pattern.n_dense) == (300, 0)
    analysed.assert_solves(rng)


def test_repeated_and_empty_rows_are_passed_over():
    rng = np.random.default_rng(0)
    matrix = sparse(rng, 30, 60, 4)
    Analysed(np.vstack([matrix, 3 * matrix[:9], 0 * matrix[:2]])).assert_solves(rng)


def test_overlapping_solves_put_the_blas_threads_back():
    def counts():
        found = threadpool_info()
        return {lib["num_threads"] for lib in found if lib.get("threading_layer") == "pthreads"}

    def overlap():
        with blas_threads(2):
            entered.set()
            leave.wait()

    if not counts():
        pytest.skip("this BLAS has no setting for the whole process")
    entered, leave = threading.Event(), threading.Event()
    with threadpool_limits(3, "blas"):
        other = threading.Thread(target=overlap, daemon=True)
        with blas_threads(1):
            other.start()
            entered.wait()
            assert 1 in counts()
        assert 2 in counts() and 1 not in counts()
        leave.set()
        other.join()
        assert counts() == {3}


def test_the_blas_is_loaded_late_and_leaves_scipy_whole():
    script = """
import sys, dropin_lp
model = dropin_lp.Model([-1, -2], [[1, 3], [2, 1]], None, 4)
model.solve(presolve=False)
assert not [name for name in sys.modules if "interior" in name or "blas" in name]
assert model.solve(presolve=False, algorithm="ipm").ipm_iterations > 0
assert "scipy.linalg" not in sys.modules
import scipy.linalg.cython_blas
assert "dgemm" in scipy.linalg.cython_blas.__pyx_capi__
assert scipy.linalg.det([[2, 0], [0, 3]]) == 6
"""
    subprocess.run([sys.executable, "-c", script], check=True)
