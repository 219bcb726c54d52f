"""Starts of the primal method from any point and basis."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.judge.evidence import evidence_faults
from dropin_lp import Basis, BasisStatus, Model


@pytest.mark.parametrize("phase1", ["penalty", "linprog"])
@pytest.mark.parametrize("family", FAMILIES)
def test_any_point_and_basis_lead_to_a_proven_vertex(family, phase1):
    for seed in range(60):
        model, rng = generate(family, seed), np.random.default_rng(seed)
        basis = Basis(*(rng.integers(3, size=n) for n in (model.n_cols, model.n_rows)))
        x0 = np.where(rng.random(model.n_cols) < 0.1, np.nan, rng.normal(0, 5, model.n_cols))
        solution = model.solve(x0=x0, basis=basis if seed % 2 else None, primal_phase1=phase1)
        assert evidence_faults(model, solution) == [], seed
        if solution.status == "optimal":
            between = solution.basis.col_status == BasisStatus.BETWEEN
            assert np.isinf([model.col_lower[between], model.col_upper[between]]).all(), seed


def test_a_feasible_start_is_never_made_worse():
    rng = np.random.default_rng(0)
    model = Model(1 + rng.random(30), rng.random((20, 30)), 1.0, 50.0, 0, 3)
    x0, seen = rng.uniform(0.5, 1, 30), []
    model.solve(x0=x0, callback=seen.append)
    assert {progress.phase for progress in seen} == {2}
    assert np.diff([model.c @ x0] + [progress.objective for progress in seen]).max() <= 1e-9


def test_the_penalty_rises_until_it_outweighs_the_duals():
    """The row's dual is 1000, far above the first penalty of twice the largest cost."""
    model = Model([1], [[1e-3]], 1)
    solution = model.solve(algorithm="primal", presolve=False, scaling=False, crash=False)
    assert solution.x == approx([1000])
    assert solution.row_duals == approx([1000])


@pytest.mark.parametrize("phase1", ["penalty", "linprog"])
def test_a_ray_does_not_hide_infeasibility(phase1):
    model = Model([-1, 0], [[0, 1], [0, 1]], [2, -np.inf], [np.inf, 1])
    solution = model.solve(algorithm="primal", presolve=False, primal_phase1=phase1)
    assert (solution.status, evidence_faults(model, solution)) == ("infeasible", [])


def test_phase_0_solves_a_system_of_equations_with_a_redundant_row():
    rng = np.random.default_rng(0)
    matrix, x = rng.normal(size=(7, 6)), rng.normal(size=6)
    model = Model(np.zeros(6), matrix, matrix @ x, matrix @ x, None)
    solution = model.solve(algorithm="primal", primal_phase1="linprog", presolve=False, crash=False)
    assert solution.x == approx(x)
    assert solution.iterations == 6


def test_the_heuristic_can_remove_every_residual_before_the_first_pivot():
    def phases(**options):
        seen, model = [], Model([1, 1, 1], np.eye(3), [1, 2, 3], None, 0, 5)
        model.solve(algorithm="primal", callback=seen.append, **options)
        return {progress.phase for progress in seen}

    assert 1 in phases()
    assert phases(reduce_residuals=True) == {2}


def test_an_infinite_start_is_refused():
    with pytest.raises(ValueError, match=r"x0\[0\] is inf"):
        Model([1]).solve(x0=[np.inf])
