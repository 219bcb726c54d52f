"""What only large LPs meet: threads, nested dissection, and a wide optimal face."""

import threading

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

from compat_suite.instances.large_generators import build
from compat_suite.judge.agreement import assert_agrees
from compat_suite.judge.evidence import evidence_faults
from dropin_lp import Model
from dropin_lp.interior import dissection, resources


@pytest.fixture
def any_size(monkeypatch):
    monkeypatch.setattr(resources, "_ENTRIES_PER_THREAD", 1)
    monkeypatch.setattr(dissection, "LEAST_FLOPS", 0)


def cube_flow(size):
    path, eye = sp.eye_array(size - 1, size) - sp.eye_array(size - 1, size, k=1), sp.eye_array(size)
    parts = [(path, eye, eye), (eye, path, eye), (eye, eye, path)]
    matrix = sp.vstack([sp.kron(a, sp.kron(b, c)) for a, b, c in parts]).T
    rng = np.random.default_rng(0)
    supply = matrix @ rng.random(matrix.shape[1])
    return Model(rng.random(matrix.shape[1]), matrix, supply, supply)


@pytest.mark.parametrize("threads", [2, 5])
def test_threads_give_one_answer_and_are_gone_afterwards(threads, monkeypatch):
    monkeypatch.setattr(resources, "_ENTRIES_PER_THREAD", 1)
    model, before, seen = build("capacity_expansion-48"), threading.active_count(), []
    options = {"algorithm": "ipm", "crossover": False, "threads": threads}
    first = model.solve(log=lambda line: seen.append(threading.active_count()), **options)
    assert_agrees(model, first)
    assert max(seen) == before + threads - 1
    for _ in range(3):
        assert np.array_equal(model.solve(**options).x, first.x)

    def interrupt(progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        model.solve(callback=interrupt, **options)
    assert threading.active_count() == before


def test_nested_dissection_is_taken_where_it_wins(any_size):
    pytest.importorskip("pymetis")
    model, lines = cube_flow(20), []
    solution = model.solve(algorithm="ipm", presolve=False, log=lines.append)
    assert evidence_faults(model, solution) == []
    assert any(line.startswith("Nested dissection") for line in lines)
    bordered = build("capacity_expansion-48")
    assert_agrees(bordered, bordered.solve(algorithm="ipm"))


@pytest.mark.parametrize("program", ["raise ImportError", "print(1234567)", "while True: pass"])
def test_a_metis_that_fails_or_hangs_does_no_harm(program, any_size, monkeypatch):
    monkeypatch.setattr(dissection, "_is_available", lambda: True)
    monkeypatch.setattr(dissection, "_PROGRAM", program)
    hangs = program.startswith("while")
    solution = cube_flow(4).solve(algorithm="ipm", time_limit=0.2 if hangs else None)
    assert solution.status == ("time_limit" if hangs else "optimal")


def test_a_wide_face_takes_a_second_run_and_few_pushes():
    rng, (m, n), lines = np.random.default_rng(0), (60, 25_000), []
    entries = rng.uniform(0.5, 2, 3 * n), (rng.integers(m, size=3 * n), np.arange(n).repeat(3))
    matrix, prices = sp.csc_array(entries, (m, n)), rng.normal(size=m)
    rhs = matrix @ rng.random(n)
    model = Model(matrix.T @ prices + (rng.random(n) < 0.05), matrix, rhs, rhs, 0, 2)
    solution = model.solve(algorithm="ipm", presolve=False, log=lines.append)
    assert evidence_faults(model, solution) == [] and solution.objective == approx(prices @ rhs)
    assert any("second run" in line for line in lines)
    assert solution.crossover_iterations + solution.iterations < 500
