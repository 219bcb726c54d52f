"""Limits, callbacks, logs and starting bases."""

import signal
import time

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

from compat_suite.instances.lp_generators import generate
from compat_suite.judge.evidence import evidence_faults
from dropin_lp import Basis, BasisStatus, Model
from dropin_lp.simplex import recovery


def dense_lp(size=40, seed=0):
    rng = np.random.default_rng(seed)
    return Model(rng.random(size), rng.random((size, size)) ** 4, rng.random(size))


def test_the_iteration_limit_is_exact_and_the_solve_can_go_on():
    model = dense_lp()
    stopped = model.solve(iteration_limit=3, presolve=False)
    assert (stopped.status, stopped.iterations, stopped.x) == ("iteration_limit", 3, None)
    assert model.solve().objective == approx(dense_lp().solve().objective)


def test_a_time_limit_of_zero_stops_before_the_first_pivot():
    solution = dense_lp().solve(time_limit=0)
    assert (solution.status, solution.iterations) == ("time_limit", 0)


def test_a_factorisation_is_given_up_once_the_time_limit_is_well_past():
    size = 300
    matrix = np.random.default_rng(0).random((size, size))
    model = Model(np.ones(size), matrix, 1, 1, None, None)
    basis = Basis(np.full(size, BasisStatus.BASIC), np.zeros(size, int))
    stopped = model.solve(basis=basis, time_limit=0, log=lambda line: time.sleep(0.06))
    assert stopped.status == "time_limit"
    assert (stopped.basis.row_status == BasisStatus.BASIC).all()
    assert model.solve().status == "optimal"


def test_the_same_seed_gives_the_same_pivots():
    def path():
        points = []
        generate("ties", 3, 60).solve(callback=lambda progress: points.append(progress.x), seed=7)
        return np.array(points)

    assert len(path()) > 0
    assert np.array_equal(path(), path())


def test_the_callback_sees_every_pivot_and_can_stop_the_solve():
    seen = []
    solution = dense_lp().solve(callback=lambda progress: seen.append(progress.iterations))
    assert seen == list(range(1, solution.iterations + 1))
    stopped = dense_lp().solve(callback=lambda progress: progress.iterations == 2)
    assert (stopped.status, stopped.iterations) == ("interrupted", 2)


def test_an_exception_in_the_callback_reaches_the_caller():
    model = dense_lp()
    with pytest.raises(ZeroDivisionError):
        model.solve(callback=lambda progress: 1 / 0)
    assert model.solve().status == "optimal"


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_ctrl_c_stops_a_solve():
    rng = np.random.default_rng(0)
    weights = rng.integers(0, 100, (6, 50))
    half = weights.sum(axis=1) // 2  # a market split problem: far too hard to finish
    model = Model(np.zeros(50), weights, half, half, 0, 1, integrality=1)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)  # processor time: the search has begun by then
        with pytest.raises(KeyboardInterrupt) as caught:
            model.solve(time_limit=60)
    finally:
        signal.signal(signal.SIGVTALRM, previous)
    assert any("Search._search" in entry.name for entry in caught.traceback)
    assert model.solve(node_limit=5).status == "node_limit"


def test_verbose_prints_what_the_log_receives(capsys):
    lines = []
    dense_lp().solve(verbose=True, log=lines.append)
    assert capsys.readouterr().out.splitlines() == lines
    assert "optimal" in lines[-1]


def test_an_optimal_basis_needs_no_pivot():
    first = dense_lp().solve()
    again = dense_lp().solve(basis=first.basis)
    assert (again.iterations, again.basis) == (0, first.basis)
    assert again.objective == approx(first.objective)


@pytest.mark.parametrize("family", ["ties", "degenerate", "arbitrary"])
def test_any_basis_at_all_is_repaired(family):
    for seed in range(150):
        model, rng = generate(family, seed), np.random.default_rng(seed)
        statuses = (rng.integers(len(BasisStatus), size=n) for n in (model.n_cols, model.n_rows))
        solution = model.solve(basis=Basis(*statuses))
        assert evidence_faults(model, solution) == [], seed


def test_a_basis_of_another_shape_is_refused():
    with pytest.raises(ValueError, match="basis is for 5 rows and 5 columns"):
        dense_lp().solve(basis=dense_lp(5).solve().basis)


def test_an_integral_vertex_comes_out_exactly_integral():
    for seed in range(50):
        rng = np.random.default_rng(seed)
        matrix, x = rng.integers(-9, 10, (12, 12)), rng.integers(0, 50, 12)
        solution = Model(np.ones(12), matrix, matrix @ x, matrix @ x, -1).solve(presolve=False)
        assert solution.x.tolist() == x.tolist(), seed


def chain(size):
    """x[k] = 3 x[k + 1] + slack[k]: a basis of all the x has an inverse that overflows."""
    links = sp.eye_array(size) - 3 * sp.eye_array(size, k=1)
    costs = np.append(np.zeros(size), np.ones(size))
    return Model(costs, sp.hstack([links, -sp.eye_array(size)]), -1, -1, 0, 5)


@pytest.mark.parametrize("algorithm", ["dual", "primal"])
def test_the_crash_avoids_a_basis_with_a_huge_inverse(algorithm, monkeypatch):
    monkeypatch.setattr(recovery, "RESTARTS", ())
    model = chain(900)
    solution = model.solve(presolve=False, algorithm=algorithm, iteration_limit=9000)
    assert (solution.status, evidence_faults(model, solution)) == ("optimal", [])


def test_a_given_basis_with_a_huge_inverse_is_survived():
    model = chain(900)
    solution = model.solve(basis=Basis(np.repeat([1, 0], 900), np.zeros(900, int)))
    assert (solution.status, evidence_faults(model, solution)) == ("optimal", [])
