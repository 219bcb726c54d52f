"""Conflicts, with HiGHS as the judge."""

import itertools
import pickle

import numpy as np
import pytest

from compat_suite.instances.lp_generators import generate
from compat_suite.judge import referee
from compat_suite.judge.conflicts import judge_conflict, subsystem
from dropin_lp import Model, Solution, Sos, Status
from dropin_lp.explain import iis
from dropin_lp.solve import route

INF = np.inf


def plan(**changes):
    rows = [[1, 1, 0], [1, 0, 0], [0, 1, 1]]
    names = {"row_names": ["demand", "wood", "spare"], "col_names": ["chairs", "tables", "beds"]}
    return Model([1, 1, 1], rows, [10, -INF, 0], [INF, 4, 50], 0, [9, 5, 9], **names, **changes)


def lines(conflict):
    return [str(member) for member in conflict.members]


def test_a_conflict_by_name_and_number():
    conflict = plan().iis()
    assert str(conflict) == (
        "A conflict of 3 bounds (irreducible):\n"
        "  row demand >= 10\n  row wood <= 4\n  column tables <= 5"
    )
    assert (conflict.rows, conflict.cols, conflict.discrete) == ([0, 1], [1], False)
    assert conflict.members[2] == ("column", 1, "tables", "upper", 5)
    assert pickle.loads(pickle.dumps(conflict)).members == conflict.members


@pytest.mark.parametrize("options", [{}, {"algorithm": "primal"}])
@pytest.mark.parametrize("size", [5, 15, 40])
def test_seeded_conflicts_are_irreducible(size, options):
    for seed in range(20):
        model = generate("infeasible", seed, size)
        assert judge_conflict(model, model.iis(**options)) == ([], []), model


def test_a_proof_of_two_conflicts_at_once_is_cut_down():
    """The primal method's proof adds up all violated rows."""
    model = Model(np.zeros(4), np.eye(4), 2, None, 0, 1)
    options = {"algorithm": "primal", "presolve": False}
    assert np.count_nonzero(model.solve(**options).farkas) > 1
    conflict = model.iis(**options)
    assert len(conflict.members) == 2 and judge_conflict(model, conflict) == ([], [])


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (Model([1, 1], [[1, 1]], 0, 9, [0, 3], [1, 2]), ["column 1 >= 3", "column 1 <= 2"]),
        (Model([1, 1], [[1, 1]], 5, 4), ["row 0 >= 5", "row 0 <= 4"]),
        (Model([1], [[0]], 5, 4), ["row 0 >= 5"]),
        (Model([1], [[0]], None, -1), ["row 0 <= -1"]),
        (Model([], np.zeros((1, 0)), 1), ["row 0 >= 1"]),
        (Model([1], None, None, None, 3, 2, 1), ["column 0 >= 3", "column 0 <= 2"]),
    ],
)
def test_crossed_bounds_and_empty_rows(model, expected):
    conflict = model.iis()
    assert (lines(conflict), conflict.irreducible) == (expected, True)


@pytest.mark.parametrize("integrality", [0, 1])
def test_the_model_is_left_as_it_is(integrality):
    model = plan(integrality=integrality)
    model.solve()
    before = pickle.dumps(model, 4)  # protocol 5 also shows which arrays are read-only
    model.iis()
    model.least_violation()
    assert pickle.dumps(model, 4) == before


def test_a_conflict_after_edits():
    model = plan()
    model.set_row_bounds("demand", 8, None)
    assert model.solve().status == "optimal"
    model.add_rows([[0, 0, 1]], 12, names=["beds wanted"])
    assert lines(model.iis()) == ["row beds wanted >= 12", "column beds <= 9"]


@pytest.mark.parametrize("model", [Model([1]), Model([-1]), Model([-1], integrality=1)])
def test_a_feasible_model_has_none(model):
    with pytest.raises(ValueError, match="the model is feasible"):
        model.iis()


def test_no_verdict_in_time():
    with pytest.raises(TimeoutError, match="time_limit"):
        plan().iis(time_limit=0)


@pytest.mark.parametrize("discrete", [False, True])
def test_a_search_cut_short_still_returns_a_conflict(discrete, monkeypatch):
    model = parity() if discrete else plan()
    monkeypatch.setattr(iis, "perf_counter", itertools.count(0, 100).__next__)
    conflict = model.iis(time_limit=450)
    assert not conflict.irreducible and "not shown to be irreducible" in str(conflict)
    assert status_of(model, conflict.members) == "infeasible"


def test_an_undecided_trial_keeps_its_member_and_clears_the_flag(monkeypatch):
    solve = route.solve

    def failing(*arguments):
        solution, warm = solve(*arguments)
        return Solution(Status.NUMERICAL_ERROR) if solution.status == "optimal" else solution, warm

    monkeypatch.setattr(route, "solve", failing)
    conflict = plan().iis()
    assert (len(conflict.members), conflict.irreducible) == (3, False)


def parity():
    return Model([1, 1, 1], [[2, 2, 0], [0, 1, 1]], [3, 0], [3, 5], 0, 4, integrality=[1, 1, 0])


def status_of(model, members):
    system = subsystem(model, tuple(members))
    system.set_integrality(range(model.n_cols), model.integrality)
    return referee.solve(system).status


def test_a_milp_with_an_infeasible_relaxation():
    conflict = plan(integrality=1).iis()
    assert (conflict.members, conflict.discrete) == (plan().iis().members, False)


def test_a_conflict_that_needs_integrality():
    model = Model([1, 1], [[1, 0], [1, 1]], [0.2, 0], [0.8, 9], 0, 5, integrality=1)
    assert str(model.iis()) == (
        "A conflict of 2 bounds, given the discrete conditions (irreducible):\n"
        "  row 0 >= 0.2\n  row 0 <= 0.8"
    )


def test_endless_branching_does_not_hang_the_search():
    conflict = parity().iis()
    assert conflict.rows == [0] and status_of(parity(), conflict.members) == "infeasible"


def test_semi_continuous_columns_and_sets():
    semi = Model([1], [[1]], 1, 2, 3, 8, integrality=2)
    assert lines(semi.iis()) == ["row 0 >= 1", "row 0 <= 2", "column 0 >= 3"]
    sets = Model([1, 1], [[1, 1]], 3, None, 0, 2, sos=[Sos(1, [0, 1])])
    assert lines(sets.iis()) == ["row 0 >= 3", "column 0 <= 2", "column 1 <= 2"]


def test_seeded_discrete_conflicts():
    n_irreducible = 0
    for seed in range(25):
        rng = np.random.default_rng(seed)
        matrix = rng.integers(0, 6, (4, 4))
        middle = matrix @ rng.random(4)
        model = Model(np.ones(4), matrix, middle - 0.7, middle + 0.7, 0, 1, integrality=1)
        if referee.solve(model).status != "infeasible":
            continue
        conflict = model.iis(node_limit=300)
        assert conflict.discrete and status_of(model, conflict.members) == "infeasible"
        if conflict.irreducible:
            n_irreducible += 1
            for rest in itertools.combinations(conflict.members, len(conflict.members) - 1):
                assert status_of(model, rest) == "optimal"
    assert n_irreducible >= 5
