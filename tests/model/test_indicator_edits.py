"""Indicators stay with their rows and columns through edits, copies and batches."""

import copy
import pickle

import pytest

from dropin_lp import Model, solve_many


@pytest.fixture
def model():
    """Without the licence y, which costs 4, x is at most 3."""
    return Model(
        [0, 1, -4],
        [[0, 1, 0], [0, 1, 0]],
        row_upper=[10, 3],
        col_upper=[1, 20, 1],
        integrality=[0, 0, 1],
        maximize=True,
        indicators=[(1, 2, 0)],
        row_names=["market", "cap"],
        col_names=["spare", "x", "y"],
    )


def test_deleting_renumbers(model):
    model.delete_rows("market")
    model.delete_cols("spare")
    assert (model.indicators, model.solve().objective) == (((0, 1, 0),), 16)
    model.delete_rows("cap")
    assert (model.indicators, model.solve().objective) == ((), 20)


def test_setting_replaces_and_deleting_makes_the_row_ordinary(model):
    model.set_indicators(["market", "cap"], "y", [0, 1])
    assert sorted(model.indicators) == [(0, 2, 0), (1, 2, 1)]
    assert model.solve().objective == 10
    model.delete_indicators("cap")
    assert (model.indicators, model.solve().objective) == (((0, 2, 0),), 3)


@pytest.mark.parametrize(
    ("edit", "arguments", "cause"),
    [
        ("delete_cols", (["spare", "y"],), "column 2 is the indicator of row 1"),
        ("set_col_bounds", (["x", "y"], 0, 2), "must be binary"),
        ("set_col_bounds", (2, None, 1), "must be binary"),
        ("set_integrality", ("y", 0), "must be binary"),
        ("set_integrality", ("y", 3), "must be binary"),
        ("set_indicators", ([0, 1], ["y", "spare"]), "must be binary"),
        ("set_indicators", (0, "y", 2), "0 or 1"),
        ("set_indicators", ([0, 0], "y"), "second indicator"),
    ],
)
def test_a_refused_edit_changes_nothing(model, edit, arguments, cause):
    before = pickle.dumps(model)
    with pytest.raises(ValueError, match=cause):
        getattr(model, edit)(*arguments)
    assert pickle.dumps(model) == before


def test_the_binary_can_be_fixed_and_freed(model):
    def scenarios():
        for bounds in [(0, 0), (1, 1), (0, 1)]:
            model.set_col_bounds("y", *bounds)
            yield model

    assert [solution.objective for solution in solve_many(scenarios())] == [3, 6, 6]


def test_a_copy_has_indicators_of_its_own(model):
    twins = [copy.copy(model), copy.deepcopy(model), pickle.loads(pickle.dumps(model))]
    model.delete_indicators("cap")
    assert [twin.solve().objective for twin in twins] == [6, 6, 6]


def test_a_batch_takes_a_lazy_function(model):
    def separate(x):
        return ([[0, 1, 0]], None, 8) if x[1] > 8 + 1e-6 else None

    assert [found.objective for found in solve_many([model, model], lazy=separate)] == [4, 4]
    with pytest.raises(TypeError, match="lazy must be a function"):
        solve_many([model], lazy=3)
