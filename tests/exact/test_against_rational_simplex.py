"""Exact and default answers, against a plain simplex method on fractions."""

import warnings
from functools import cache

import numpy as np
import pytest

from compat_suite.instances import ill_conditioned, lp_generators
from dropin_lp import AccuracyWarning, Basis, Model, checker
from dropin_lp.exact import solver
from tests.exact import rational_simplex

MOST_ENTRIES = {"control": 1000}  # the tableau is slow on larger ones


@cache
def hard_cases(family, count=12):
    models = (ill_conditioned.FAMILIES[family](np.random.default_rng(k)) for k in range(1000))
    small = (m for m in models if m.n_rows * m.n_cols <= MOST_ENTRIES.get(family, 190))
    return [
        (model, rational_simplex.solve(model))
        for model, _ in zip(small, range(count), strict=False)
    ]


def assert_exact(model, expected, **options):
    solution = model.solve(exact=True, warm_start=False, **options)
    objective = solution.exact.objective if solution.status == "optimal" else None
    assert (solution.status, objective) == expected
    assert solution.exact.status == solution.status and solution.doubt is None
    checker.check(model, solution.exact)


@pytest.mark.parametrize("family", ill_conditioned.FAMILIES)
def test_ill_conditioned_lps_have_their_exact_answers(family):
    for model, expected in hard_cases(family):
        assert_exact(model, expected)


@pytest.mark.parametrize("family", ill_conditioned.FAMILIES)
def test_the_default_solve_is_near_or_says_that_it_is_not_sure(family):
    n_sure = 0
    for model, (status, optimum) in hard_cases(family):
        with warnings.catch_warnings(record=True, action="always") as caught:
            solution = model.solve(warm_start=False)
        assert [w.category for w in caught] == [AccuracyWarning] * bool(solution.doubt)
        if not solution.doubt and solution.status != "numerical_error":
            n_sure += 1
            near = optimum and pytest.approx(float(optimum), rel=1e-6, abs=1e-6)
            assert solution.status == status
            assert not optimum or solution.objective == near
    assert n_sure >= 3


@pytest.mark.parametrize("refines", [True, False])
@pytest.mark.parametrize("family", lp_generators.ALL_FAMILIES)
def test_any_basis_leads_to_the_exact_answer(family, refines, monkeypatch):
    """The floating-point solve is cut out, so the start may be singular or of the wrong size."""
    follow = solver.ExactSolver.solve
    rng = np.random.default_rng(0)

    def from_anywhere(self, start):
        statuses = rng.integers(0, 4, start.statuses.size).astype(np.int8)
        return follow(self, solver.Proposal("optimal", statuses))

    monkeypatch.setattr(solver.ExactSolver, "solve", from_anywhere)
    monkeypatch.setattr(solver, "ROUNDS_ALLOWED", solver.ROUNDS_ALLOWED * refines)
    for seed in range(6):
        model = lp_generators.generate(family, seed, 6)
        assert_exact(model, rational_simplex.solve(model))


def test_exact_pivots_get_out_of_beales_cycle(monkeypatch):
    matrix = [[0.25, -8, -1, 9], [0.5, -12, -0.5, 3], [0, 0, 1, 0]]
    model = Model([-0.75, 20, -0.5, 6], matrix, None, [0, 0, 1])
    follow = solver.ExactSolver.solve
    slack = solver.Proposal("optimal", np.int8([0, 0, 0, 0, 1, 1, 1]))
    monkeypatch.setattr(solver.ExactSolver, "solve", lambda self, start: follow(self, slack))
    monkeypatch.setattr(solver, "ROUNDS_ALLOWED", 0)
    assert_exact(model, ("optimal", -1.25), iteration_limit=100)


def test_refinement_alone_mends_a_basis_that_is_nearly_optimal():
    model, lines = Model([1, 1 + 2**-52], [[1, 1]], 1, 1), []
    start = Basis(np.int8([0, 1]), np.int8([0]))
    assert model.solve(exact=True, basis=start, log=lines.append).exact.x == (1, 0)
    assert "Exact arithmetic: 1 round of refinement, 0 pivots" in lines
