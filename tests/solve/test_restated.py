"""Dualising, sifting, and proofs of infeasibility that come back through presolve."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.large_generators import build
from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.judge.agreement import assert_agrees
from dropin_lp import Model, Solution
from dropin_lp.solve import restate, shortcut, sifting


def solved_with(word, model, **options):
    lines = []
    solution = model.solve(log=lines.append, **options)
    assert any(line.startswith(word) for line in lines)
    assert_agrees(model, solution)
    return solution


def check_family(family, shortcuts, seeds, **options):
    """Most optima must come from the shortcut itself; vast bounds can cost it too many digits."""
    n_optimal = n_direct = 0
    for seed in seeds:
        model = generate(family, seed, (5, 12, 30)[seed % 3])
        solution = model.solve(**options)
        assert_agrees(model, solution)
        if solution.status == "optimal":
            n_optimal += 1
            n_direct += (
                getattr(shortcuts[-1], "status", None) == "optimal"
                and model.solve(basis=solution.basis).iterations == 0
            )
    assert n_direct >= 0.8 * n_optimal


@pytest.mark.parametrize("algorithm", ["auto", "ipm"])
@pytest.mark.parametrize("family", FAMILIES)
def test_any_lp_can_be_dualised(family, algorithm, shortcuts, monkeypatch, seeds=range(24)):
    monkeypatch.setattr(restate, "dual_is_smaller", lambda problem: True)
    check_family(family, shortcuts, seeds, algorithm=algorithm)


@pytest.mark.parametrize("family", FAMILIES)
def test_any_lp_can_be_sifted(family, shortcuts, monkeypatch, seeds=range(24)):
    monkeypatch.setattr(shortcut, "suits_sifting", lambda problem: True)
    for name, value in (("_FIRST_PER_ROW", 1), ("_ADDED_PER_ROW", 0), ("_LEAST_ADDED", 2)):
        monkeypatch.setattr(sifting, name, value)
    check_family(family, shortcuts, seeds)


@pytest.mark.parametrize("algorithm", ["auto", "primal", "ipm"])
@pytest.mark.parametrize("name", ["markov_decision-150", "quantile_regression-600", "cvar-600"])
def test_tall_models_are_dualised(name, algorithm, shortcuts):
    solved_with("The dual has", build(name), algorithm=algorithm)
    assert shortcuts[0].status == "optimal"


def test_the_log_shows_the_objective_of_the_model_and_not_of_its_dual():
    lines = []
    solution = build("markov_decision-150").solve(algorithm="ipm", log=lines.append)
    last = [line for line in lines if " gap " in line][-1]
    assert float(last.split("objective")[1].split()[0]) == approx(solution.objective)


@pytest.mark.parametrize("algorithm", ["auto", "ipm"])
def test_a_wide_model_is_sifted(algorithm, shortcuts):
    solved_with("Sifting", build("budgeted_transport-110"), algorithm=algorithm)
    assert shortcuts[0].status == "optimal"


def test_sifting_proves_infeasibility_and_obeys_limits():
    model = build("budgeted_transport-110")
    stopped = model.solve(iteration_limit=300)
    assert (stopped.status, stopped.iterations) == ("iteration_limit", 300)
    model.set_row_bounds(np.arange(220, 223), None, 0.05)
    assert solved_with("Sifting", model).status == "infeasible"


def test_what_presolve_finds_infeasible_needs_no_pivot():
    """x0 >= 4 passes along x1 = 2 x0 and x2 = x1 + 1 to a row that cannot hold."""
    rows = [[1, 0, 0, 0], [2, -1, 0, 0], [0, 1, -1, 0], [0, 0, 1, 1]]
    model = Model([1, -1, 2, 3], rows, [4, 0, -1, -np.inf], [np.inf, 0, -1, 8])
    solution = model.solve()
    assert (solution.status, solution.iterations) == ("infeasible", 0)
    assert solution.farkas == approx([1, -0.5, -0.5, -0.5])
    assert_agrees(model, model.solve(basis=solution.basis))


def test_most_proofs_survive_postsolve(shortcuts):
    for seed in range(60):
        model = generate("infeasible", seed, 20)
        assert_agrees(model, model.solve(tight_bounds=False))
    tried = [found for found in shortcuts if found is not None]
    assert sum(isinstance(found, Solution) for found in tried) > 0.8 * len(tried) > 20
