"""The interior-point method with crossover: answers, bases, limits, and the choice by ``auto``."""

import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

from compat_suite.instances import catalogue as instances
from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.judge.evidence import evidence_faults
from dropin_lp import BasisStatus, Model, linprog, read
from dropin_lp.simplex import recovery


@pytest.fixture(autouse=True)
def no_second_attempt(monkeypatch):
    monkeypatch.setattr(recovery, "RESTARTS", ())


def covering(n_rows, per_column=5, seed=0):
    """Sparse and random: many pivots on factors that fill."""
    rng, n_cols = np.random.default_rng(seed), 3 * n_rows
    rows, cols = (
        rng.integers(n_rows, size=per_column * n_cols),
        np.arange(n_cols).repeat(per_column),
    )
    matrix = sp.coo_array((rng.random(rows.size), (rows, cols)), shape=(n_rows, n_cols))
    demand = matrix @ rng.random(n_cols)
    return Model(rng.random(n_cols), matrix, demand, demand)


def assignment(size, costs):
    ones, eye = np.ones((1, size)), sp.eye_array(size)
    return Model(costs, sp.vstack([sp.kron(eye, ones), sp.kron(ones, eye)]), 1, 1)


def pivots(solution):
    return solution.iterations - solution.ipm_iterations


@pytest.mark.parametrize("presolve", [False, True])
@pytest.mark.parametrize("family", FAMILIES)
def test_every_answer_is_proved_and_is_the_dual_simplexs(family, presolve):
    for seed, size in [(seed, 12) for seed in range(80)] + [(seed, 80) for seed in range(12)]:
        model = generate(family, seed, size)
        theirs = model.solve(algorithm="dual")
        ours = model.solve(algorithm="ipm", presolve=presolve)
        assert (ours.status, evidence_faults(model, ours)) == (theirs.status, []), (seed, size)
        if ours.status == "optimal":
            assert ours.objective == approx(theirs.objective, rel=1e-6, abs=1e-6), (seed, size)
            between = ours.basis.col_status == BasisStatus.BETWEEN
            assert np.isinf([model.col_lower[between], model.col_upper[between]]).all()


@pytest.mark.parametrize("family", ["degenerate", "ties"])
def test_simplex_is_left_next_to_nothing(family):
    """It would hide a broken method or crossover from the test above."""
    runs = [generate(family, seed, 60).solve(algorithm="ipm", presolve=False) for seed in range(40)]
    assert sum(run.crossover_iterations for run in runs) > 100
    assert sum(pivots(run) for run in runs) <= 10
    assert np.mean([run.ipm_iterations for run in runs]) < 15


def test_crossover_takes_the_centre_of_a_face_to_a_vertex():
    costs = np.random.default_rng(0).integers(0, 3, 30 * 30)
    solution = assignment(30, costs).solve(algorithm="ipm", presolve=False)
    assert set(solution.x) == {0, 1} and pivots(solution) == 0
    assert solution.crossover_iterations > 100
    assert assignment(30, costs).solve(basis=solution.basis).iterations == 0


@pytest.mark.parametrize("name", ["scfxm2", "greenbeb"])
def test_split_free_columns_do_not_stall_the_method(name):
    """Both halves grow without bound, until only a stronger proximal term keeps solves accurate."""
    (instance,) = instances.select(["netlib"], instances.data_folder(), [name])
    if not instance.path.is_file():
        pytest.skip("Netlib is not here")
    lines = []
    solution = read(instance.path).solve(algorithm="ipm", presolve=False, log=lines.append)
    assert solution.status == "optimal" and not any("stalls" in line for line in lines)


def test_a_wide_border_over_singular_rows_does_not_stall_the_method():
    (instance,) = instances.select(["meszaros"], instances.data_folder(), ["slp-tsk"])
    if not instance.path.is_file():
        pytest.skip("Mészáros's set is not here")
    solution = read(instance.path).solve(algorithm="ipm")
    assert solution.status == "optimal" and pivots(solution) < 100


def test_dense_and_free_columns():
    """A fit in the 1-norm: each coefficient is free, and in every row."""
    rng, eye = np.random.default_rng(0), sp.eye_array(500)
    data, lines = rng.normal(size=(500, 6)), []
    target = data @ rng.normal(size=6) + rng.laplace(size=500)
    costs, lower = np.repeat([0, 1], [6, 1000]), np.repeat([-np.inf, 0], [6, 1000])
    model = Model(costs, sp.hstack([data, eye, -eye]), target, target, lower)
    solution = model.solve(algorithm="ipm", presolve=False, log=lines.append)
    assert evidence_faults(model, solution) == [] and pivots(solution) == 0
    assert any("6 dense columns" in line for line in lines)


def test_many_long_columns_are_set_apart_when_together_they_fill_the_factor():
    rng, eye, lines = np.random.default_rng(0), sp.eye_array(1500), []
    linking = sp.random_array((1500, 100), density=0.03, random_state=rng)
    model = Model(1 + rng.random(1600), sp.hstack([linking, eye]), rng.random(1500))
    solution = model.solve(algorithm="ipm", presolve=False, log=lines.append)
    assert evidence_faults(model, solution) == [] and pivots(solution) == 0
    assert any("100 dense columns" in line for line in lines)


def test_a_looser_tolerance_saves_iterations_and_loses_no_accuracy():
    tight = covering(100).solve(algorithm="ipm")
    loose = covering(100).solve(algorithm="ipm", ipm_optimality_tolerance=10.0)
    assert loose.ipm_iterations < tight.ipm_iterations
    assert loose.objective == approx(tight.objective, rel=1e-9)


def test_limits():
    stopped = covering(60).solve(algorithm="ipm", iteration_limit=3)
    assert (stopped.status, stopped.iterations, stopped.x) == ("iteration_limit", 3, None)
    model = covering(60)
    stopped = model.solve(algorithm="ipm", time_limit=0, presolve=False)
    assert (stopped.status, stopped.iterations) == ("time_limit", 0)
    assert model.solve().objective == approx(covering(60).solve().objective)


def test_the_callback_sees_each_iterate_and_can_stop_the_solve():
    seen = []
    solution = covering(60).solve(algorithm="ipm", callback=seen.append)
    assert [progress.iterations for progress in seen] == list(range(1, solution.iterations + 1))
    assert seen[-1].x == approx(solution.x, abs=1e-5)
    stopped = covering(60).solve(algorithm="ipm", callback=lambda now: now.iterations == 2)
    assert (stopped.status, stopped.iterations) == ("interrupted", 2)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_ctrl_c_stops_a_factorisation(monkeypatch):
    @contextmanager
    def start_timer(n_threads):  # the next step is the first factorisation
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        yield

    monkeypatch.setattr("dropin_lp.interior.resources.blas_threads", start_timer)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            covering(5000).solve(algorithm="ipm", presolve=False)
    finally:
        signal.signal(signal.SIGVTALRM, previous)
    assert any("Newton.factorise" in entry.name for entry in caught.traceback)


def test_auto_changes_over_where_simplex_is_slow_and_always_at_the_same_pivot():
    first, second = covering(700).solve(), covering(700).solve()
    assert first.ipm_iterations > 0 and evidence_faults(covering(700), first) == []
    assert (first.iterations, first.basis) == (second.iterations, second.basis)
    assert pivots(first) < covering(700).solve(algorithm="dual").iterations / 2


def test_auto_stays_with_simplex_where_that_is_quick():
    model = assignment(250, np.random.default_rng(0).random(250 * 250))
    solution = model.solve()
    assert solution.iterations > 200 and solution.ipm_iterations == 0
    assert evidence_faults(model, solution) == []


def test_auto_gets_the_certificate_from_simplex_after_a_change_over():
    model = covering(700)
    model.add_rows(model.c[None, :], None, 0.999 * covering(700).solve().objective)
    solution = model.solve(presolve=False)
    assert (solution.status, evidence_faults(model, solution)) == ("infeasible", [])
    assert solution.ipm_iterations > 0


@pytest.mark.parametrize("limit", [199, 200, 201])
def test_a_pause_of_auto_is_not_the_iteration_limit(limit):
    solution = covering(700).solve(iteration_limit=limit)
    assert (solution.status, solution.iterations) == ("iteration_limit", limit)


def test_linprog_reports_both_counts():
    model = assignment(8, np.ones(64))
    result = linprog(model.c, A_eq=model.A, b_eq=model.row_upper, method="dropin-ipm")
    solution = model.solve(algorithm="ipm")
    assert result.fun == 8
    assert result.nit == solution.ipm_iterations > 0
    assert result.crossover_nit == solution.crossover_iterations > 0


def test_simplex_takes_over_if_the_factor_does_not_fit(monkeypatch):
    def refuse(pattern, n_threads):
        raise MemoryError

    monkeypatch.setattr("dropin_lp.interior.route.NormalEquations", refuse)
    solution = covering(60).solve(algorithm="ipm")
    assert (solution.status, solution.ipm_iterations) == ("optimal", 0)


@pytest.mark.parametrize(
    ("model", "status"),
    [
        (Model([]), "optimal"),
        (Model([1, -1], col_upper=2), "optimal"),
        (Model([], np.zeros((2, 0)), -1, 1), "optimal"),
        (Model([1, 2], [[1, 1]], 2, 2, 1, 1), "optimal"),
        (Model([1, 2], [[1, 1]], 3, 3, 1, 1), "infeasible"),
        (Model([1, 2], [[1, 1], [1, -1]], 2, 2, None), "optimal"),
        (Model([1, 2], [[1, 1]], 2, 2, None), "unbounded"),
        (Model([0, 0], [[1, 1], [0, 0]], None, None, None), "optimal"),
    ],
)
def test_no_rows_no_columns_all_fixed_or_all_free(model, status):
    solution = model.solve(algorithm="ipm", presolve=False)
    assert (solution.status, evidence_faults(model, solution)) == (status, [])


def test_solves_in_threads_equal_those_in_turn():
    def solve(seed):
        return covering(200, seed=seed).solve(algorithm="ipm").x

    with ThreadPoolExecutor(3) as pool:
        assert np.array_equal(list(pool.map(solve, range(6))), list(map(solve, range(6))))
