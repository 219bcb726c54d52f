"""Ranging, against solves just inside and just outside each range; and alternative optima."""

import copy
import pickle

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.lp_generators import generate
from compat_suite.judge import referee
from dropin_lp import BasisStatus, Model, Sos

INF = np.inf
PARTS = ("cost", "row_lower", "row_upper", "col_lower", "col_upper")


def diet(most_energy=INF, most_poultry=INF):
    """The diet problem of the LINPROG report."""
    nutrients = [
        [0.2, 0.03, 0.02],
        [0, 0.03, 0.18],
        [0.08, 0.83, 0.07],
        [0.014, 0.02, 0.006],
        [0.8, 73, 0],
    ]
    rows = [65, 90, 200, 10, 5000], [INF, most_energy, INF, INF, INF]
    return Model([0.4, 0.15, 0.1], nutrients, *rows, 0, [most_poultry, INF, INF])


def workshop():
    return Model([30, 50], [[1, 3], [2, 2]], None, [25, 30], maximize=True)


def changed(model, part, k, value):
    result = copy.copy(model)
    if part == "cost":
        result.set_costs(k, value)
        return result
    axis, side = part.split("_")
    lower, upper = getattr(model, f"{axis}_lower")[k], getattr(model, f"{axis}_upper")[k]
    new = (
        value if side == "lower" or lower == upper else lower,
        value if side == "upper" or lower == upper else upper,
    )
    getattr(result, f"set_{axis}_bounds")(k, *new)
    return result


def keeps_basis(model, basis):
    """A fixed variable is at both bounds, so its status may name either."""
    solution = model.solve(basis=basis, primal_tolerance=1e-10, dual_tolerance=1e-10)
    if solution.status != "optimal" or solution.iterations:
        return False
    old, new = (np.concatenate((b.col_status, b.row_status)) for b in (basis, solution.basis))
    fixed = np.concatenate((model.col_lower == model.col_upper, model.row_lower == model.row_upper))
    return (old == new)[~fixed].all()


def assert_ranges_are_exact(model):
    ranges = model.sensitivity()
    basis = ranges.solution.basis
    for part in PARTS:
        for k, (least, greatest) in enumerate(getattr(ranges, part)):
            now = getattr(model, "c" if part == "cost" else part)[k]
            assert least <= now <= greatest
            anchor = now if np.isfinite(now) else least if now > 0 else greatest
            for end, outwards in ((least, -1), (greatest, 1)):
                if np.isinf(end):
                    inside = anchor + 1e3 * outwards
                else:
                    margin = 1e-4 * max(1, abs(end))
                    inside = end - outwards * min(margin, (greatest - least) / 2)
                    outside = changed(model, part, k, end + outwards * margin)
                    assert not keeps_basis(outside, basis), (model, part, k, end)
                assert keeps_basis(changed(model, part, k, inside), basis), (model, part, k, end)


@pytest.mark.parametrize("family", ["mixed_bounds", "degenerate", "ties", "badly_scaled"])
def test_the_basis_holds_just_inside_each_range_and_not_just_outside(family):
    for seed in range(12):
        assert_ranges_are_exact(generate(family, seed, 9))


@pytest.mark.parametrize("limits", [(), (120, 200)])
def test_the_diet_problems(limits):
    assert_ranges_are_exact(diet(*limits))


def test_a_maximisation_worked_by_hand():
    ranges = workshop().sensitivity()
    assert ranges.cost == approx(np.array([[50 / 3, 50], [30, 90]]))
    assert ranges.row_upper == approx(np.array([[15, 45], [50 / 3, 50]]))
    assert ranges.row_lower == approx(np.array([[-INF, 25], [-INF, 30]]))
    assert ranges.col_lower == approx(np.array([[-INF, 10], [-INF, 5]]))
    assert ranges.col_upper == approx(np.array([[10, INF], [5, INF]]))
    assert pickle.loads(pickle.dumps(ranges)).solution.objective == approx(550)


def test_the_dual_prices_a_bound_over_its_whole_range():
    model = diet()
    ranges = model.sensitivity()
    for row in (0, 1, 3):
        for end in ranges.row_lower[row]:
            gain = ranges.solution.row_duals[row] * (end - model.row_lower[row])
            theirs = referee.solve(changed(model, "row_lower", row, end))
            assert theirs.objective == approx(ranges.solution.objective + gain)


def test_ranges_follow_edits():
    model = diet()
    model.solve()
    model.add_rows([[1, 1, 0]], None, 420)
    model.add_cols(0.2, [[0.1], [0.1], [0.1], [0.01], [5], [0]])
    model.set_coefficients(0, 0, 0.25)
    model.delete_rows(4)
    assert_ranges_are_exact(model)


def test_models_without_rows_or_columns():
    ranges = Model([2], None, col_lower=1, col_upper=4).sensitivity()
    assert (ranges.cost.tolist(), ranges.col_lower.tolist()) == ([[0, INF]], [[-INF, 4]])
    assert Model([], np.zeros((1, 0)), -1, 1).sensitivity().row_lower.tolist() == [[-INF, 0]]


@pytest.mark.parametrize("method", [Model.sensitivity, Model.alternative_optima])
@pytest.mark.parametrize(
    ("model", "options", "error", "message"),
    [
        (Model([1], integrality=1), {}, ValueError, "integer"),
        (Model([1, 1], sos=[Sos(1, [0, 1])]), {}, ValueError, "SOS"),
        (Model([1], [[1]], None, -1), {}, ValueError, "is infeasible"),
        (Model([-1]), {}, ValueError, "is unbounded"),
        (diet(), {"time_limit": 0}, TimeoutError, "time_limit"),
        (diet(), {"iteration_limit": 0}, RuntimeError, "iteration_limit"),
        (diet(), {"presolv": False}, TypeError, "did you mean"),
    ],
)
def test_errors(method, model, options, error, message):
    with pytest.raises(error, match=message):
        method(copy.copy(model), **options)


def test_the_time_limit_holds_during_ranging():
    model = diet()
    model.solve()
    assert model.solve(time_limit=0).status == "optimal"
    with pytest.raises(TimeoutError, match="during ranging"):
        model.sensitivity(time_limit=0)


def test_linprogs_marks():
    """The report marks nothing in the first diet problem, and the row ENERGY in the second."""
    assert not diet().alternative_optima()
    model = diet(120, 200)
    marks = model.alternative_optima()
    assert marks.possible and marks.rows.sum() + marks.cols.sum() == 1
    printed = model.solve(x0=[200, 562.5, 406.25])
    assert printed.x == approx([200, 562.5, 406.25])
    assert model.alternative_optima().rows.tolist() == [False, True, False, False, False]


def test_fixed_variables_are_not_marked():
    marks = Model([0, 0, 1], col_upper=[0, 1, 1]).alternative_optima()
    assert marks.cols.tolist() == [False, True, False]
    assert marks.solution.basis.col_status[1] != BasisStatus.BASIC


def test_an_unmarked_optimum_is_unique():
    n_unique = 0
    for seed in range(40):
        model = generate("mixed_bounds", seed, 6)
        if marks := model.alternative_optima():
            continue
        n_unique += 1
        level = model.c @ marks.solution.x
        model.add_rows([model.c], level, level)
        for maximize in (False, True):
            model.set_objective(np.random.default_rng(seed).random(model.n_cols), maximize)
            assert referee.solve(model).x == approx(marks.solution.x, abs=1e-6)
    assert 5 < n_unique < 40
