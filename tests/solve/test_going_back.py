"""What a model remembers beyond its last basis: earlier optima, and a finding of refinement."""

import copy

import numpy as np
import pytest

from dropin_lp import Model
from dropin_lp.core.problem import Problem
from dropin_lp.core.units import Units
from dropin_lp.simplex.recovery import Recovery


def covering():
    rng = np.random.default_rng(0)
    return Model(1 + rng.random(60), rng.random((60, 60)) ** 6, 1.0)


def change(model, kind, k, is_on, costs):
    if kind == "bound":
        model.set_col_bounds(k, 0, 0 if is_on else None)
    elif kind == "cost":
        model.set_costs(k, 50.0 if is_on else costs[k])
    else:
        model.set_row_bounds(k, 3 if is_on else 1, None)


@pytest.mark.parametrize("presolve", [False, True])
@pytest.mark.parametrize("kind", ["bound", "cost", "row"])
def test_trials_that_are_undone_take_the_pivots_of_the_first_basis(kind, presolve):
    model = covering()
    first, costs, pivots, told = model.solve(presolve=presolve), model.c, 0, 0
    for k in range(60):
        change(model, kind, k, True, costs)
        found, oracle = model.solve(), copy.copy(model).solve(basis=first.basis)
        assert found.objective == pytest.approx(oracle.objective)
        pivots, told = pivots + found.iterations, told + oracle.iterations
        change(model, kind, k, False, costs)
    assert 0 < pivots <= 1.15 * told
    assert model.solve().iterations == 0


def test_the_first_optimum_outlives_many_edits_and_an_infeasible_one():
    model = covering()
    for _ in range(10):
        model.set_col_bounds(np.argmax(model.solve().x), 0, 0)
    model.set_col_bounds(range(60), 0, 0.01)
    assert model.solve().status == "infeasible"
    model.set_col_bounds(range(60), 0, None)
    assert model.solve().iterations == 0


@pytest.mark.parametrize("kind", ["sweep", "objectives"])
def test_a_sequence_that_drifts_stays_with_the_last_basis(kind, monkeypatch):
    def pivots():
        model = covering()
        model.set_col_bounds(range(60), 0, 1)
        for k in range(40):
            if kind == "sweep":
                model.set_row_bounds(range(5), 1 + k / 40, None)
            else:
                model.set_objective(np.eye(60)[k] * (-1) ** k)
            yield model.solve().iterations

    chosen = list(pivots())
    monkeypatch.setattr("dropin_lp.solve.warm_start.best_start", lambda last, *_: last)
    assert chosen == list(pivots())


def test_switching_between_two_scenarios_is_free():
    model = covering()
    cols, pivots = np.argsort(-model.solve().x)[:5], []
    for upper in (0.1, None) * 3:
        model.set_col_bounds(cols, 0, upper)
        pivots.append(model.solve().iterations)
    assert pivots[0] > 0 and not any(pivots[1:])


def test_several_new_cuts_are_less_harm_than_a_bound_that_lets_go():
    """Five fluxes follow a first, so that with it knocked out no other knock-out cuts."""
    chain = np.eye(5, 6, 1) - np.eye(5, 6)
    model = Model([1] * 6, chain, 0, 0, 0, [1] + [9] * 5, maximize=True)
    first = model.solve(presolve=False)
    model.set_col_bounds(1, 0, 0)
    assert model.solve().basis != first.basis
    model.set_col_bounds(1, 0, 9)
    model.set_col_bounds([2, 3, 4, 5], 0, 0.5)
    assert model.solve(iteration_limit=0).basis.col_status.tolist() == [2, 1, 1, 1, 1, 1]


def test_optima_of_another_matrix_are_forgotten():
    model = covering()
    col = np.argmax(model.solve().x)
    model.set_col_bounds(col, 0, 0)
    model.solve()
    model.set_col_bounds(col, 0, None)
    model.delete_rows(0)
    model.add_row([col], [1], upper=0.01)
    assert model.solve().objective == pytest.approx(model.solve(warm_start=False).objective)


def test_infeasibility_by_rounding_is_found_once_while_the_bounds_stay(monkeypatch):
    rounds, attempt = [], Recovery._attempt
    monkeypatch.setattr(Recovery, "_attempt", lambda *a: rounds.append(a) or attempt(*a))
    # In binary, 1000.1 + 1000.2 exceeds 2000.3; the constant makes the optimum look suspect.
    model = Model([1e3, 0], [[1, 0], [0, 1], [1, 1]], [1000.1, 1000.2, None], [None, None, 2000.3])

    def count(factor):
        rounds.clear()
        model.set_objective([factor, 0], offset=-1000.1 * factor)
        solution = model.solve(presolve=False)
        assert (solution.status, solution.doubt) == ("optimal", None)
        return len(rounds)

    first = count(1e3)
    assert first > 0 and count(2e3) == 0  # the rounds before that one would make no pivot
    model.set_col_bounds(0, 0, 5000)
    assert count(1e3) == first


@pytest.mark.parametrize("upper", [1e-5, 1e9])
def test_units_that_build_on_earlier_ones_equal_fresh_ones(upper):
    model = Model([1, 1], [[1e-7, 1], [1, 1e9]], None, [1e-6, 1e12], 0, 1e-5)
    earlier = Units(Problem(model), True)
    model.set_objective([1e-9, 0])
    model.set_col_bounds(0, 0, upper)
    built, fresh = Units(Problem(model), True, earlier), Units(Problem(model), True)
    assert built.cost_factor == fresh.cost_factor != earlier.cost_factor
    assert built.col_units().tolist() == fresh.col_units().tolist()
    assert built.row_factors().tolist() == fresh.row_factors().tolist()
