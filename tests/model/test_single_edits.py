"""Edits made one at a time, which the model buffers until it is next read."""

import copy
import gc
import tracemalloc
import weakref

import numpy as np
import pytest
from scipy.sparse import coo_array

from dropin_lp import Model

VECTORS = "c", "row_lower", "row_upper", "col_lower", "col_upper", "integrality"
FORMS = [
    list,
    tuple,
    np.array,
    lambda values: np.array(values, np.int32),
    lambda values: np.array(values, np.int16),
    lambda values: np.array(values, np.int64).repeat(2)[::2],
]


class Ledger:
    """The model as lists of rows and columns, and a dictionary of entries by their names."""

    def __init__(self):
        self.rows, self.cols, self.entries = [], [], {}

    def check(self, model):
        assert model.A.toarray().tolist() == [
            [self.entries.get((row[0], col[0]), 0) for col in self.cols] for row in self.rows
        ]
        assert model.A.has_canonical_format and model.A.data.all()
        rows = model.row_names or (), model.row_lower, model.row_upper
        cols = model.col_names or (), model.col_lower, model.col_upper, model.c
        assert list(map(list, zip(*rows, strict=True))) == self.rows
        assert list(map(list, zip(*cols, strict=True))) == self.cols


def edit(rng, model, ledger, name):
    rows, cols, entries = ledger.rows, ledger.cols, ledger.entries
    form, value = FORMS[rng.integers(len(FORMS))], int(rng.integers(-2, 3))
    i, j = rng.integers(max(len(rows), 1)), rng.integers(max(len(cols), 1))
    row = [int(i), i, [i], rows and rows[i][0]][rng.integers(4)]
    col = [int(j), j, [j], cols and cols[j][0]][rng.integers(4)]
    values = rng.integers(-2, 3, 3).tolist()
    match rng.integers(10):
        case 0 | 1 if cols:
            chosen = rng.integers(len(cols), size=3).tolist()
            assert model.add_row(form(chosen), form(values), None, 4, name) == len(rows)
            rows.append([name, -np.inf, 4])
            for k, each in zip(chosen, values, strict=True):
                entries[name, cols[k][0]] = entries.get((name, cols[k][0]), 0) + each
        case 2 | 3:
            chosen = rng.integers(len(rows), size=3).tolist() if rows else []
            values = values[: len(chosen)]
            assert model.add_col(value, form(chosen), form(values), -1, 3, 0, name) == len(cols)
            cols.append([name, -1, 3, value])
            for k, each in zip(chosen, values, strict=True):
                entries[rows[k][0], name] = entries.get((rows[k][0], name), 0) + each
        case 4 if rows and cols:
            model.set_coefficients(row, col, value)
            entries[rows[i][0], cols[j][0]] = value
        case 5 if rows:
            model.set_row_bounds(row, value - 2, 1e20)
            rows[i][1:] = value - 2, np.inf
        case 6 if cols:
            model.set_col_bounds(col, value - 2, 2.5)
            cols[j][1:3] = value - 2, 2.5
        case 7 if cols:
            model.set_costs(col, value)
            cols[j][3] = value
        case 8 if rows:
            model.delete_rows(row)
            del rows[i]
        case 9 if cols:
            model.delete_cols(col)
            del cols[j]


@pytest.mark.parametrize("seed", range(30))
def test_any_run_of_edits_gives_the_right_model(seed):
    rng, model, ledger, handed_out = np.random.default_rng(seed), Model([]), Ledger(), []
    for step in range(250):
        edit(rng, model, ledger, f"n{step}")
        assert (model.n_rows, model.n_cols) == (len(ledger.rows), len(ledger.cols))
        if rng.random() < 0.1:
            array = getattr(model, rng.choice(VECTORS))
            handed_out.append((array, array.copy()))
        if rng.random() < 0.05:
            ledger.check(model)
        if rng.random() < 0.1:
            twin = copy.copy(model)
            cold = copy.copy(twin).solve(warm_start=False).objective
            assert model.solve().objective == pytest.approx(cold, abs=1e-7)
            assert twin.solve().objective == pytest.approx(cold, abs=1e-7)
    ledger.check(model)
    assert all(np.array_equal(*pair) and not pair[0].flags.writeable for pair in handed_out)


def small():
    return Model([1, 2], [[1, 1]], 1, row_names=["r1"], col_names="xy")


@pytest.mark.parametrize(
    ("method", "arguments", "error"),
    [
        ("add_row", ([0, 2], [1, 1]), ValueError),
        ("add_row", (np.array([0, -1]), np.ones(2)), ValueError),
        ("add_row", (np.array([0, 2**32]), np.ones(2)), ValueError),
        ("add_row", (np.zeros(2), np.ones(2)), TypeError),
        ("add_row", ([0, 1], [1]), ValueError),
        ("add_row", ([0, 1], [1, np.nan]), ValueError),
        ("add_row", ([0, 0], [1e308, 1e308]), ValueError),
        ("add_row", ([0], [1], np.inf), ValueError),
        ("add_row", (["z"], [1]), KeyError),
        ("add_col", (np.inf,), ValueError),
        ("add_col", ([1, 2],), ValueError),
        ("add_col", (1, [1], [1]), ValueError),
        ("add_col", (1, [0], [1], 0, 1, 4), ValueError),
        ("set_costs", (0, 10**400), TypeError),
        ("set_costs", (True, 1), TypeError),
        ("set_coefficients", (0, 0, np.inf), ValueError),
        ("set_col_bounds", ([0, 1], [None, np.nan], None), ValueError),
        ("delete_rows", (1,), ValueError),
        ("delete_cols", ("z",), KeyError),
    ],
)
def test_a_rejected_single_edit_changes_nothing(method, arguments, error):
    model = small()
    model.solve()
    with pytest.raises(error):
        getattr(model, method)(*arguments)
    assert all(np.array_equal(getattr(model, v), getattr(small(), v)) for v in VECTORS)
    assert (model.A.toarray().tolist(), model.row_names) == ([[1, 1]], ("r1",))
    assert model.solve().iterations == 0


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("set_col_bounds", (0, 0, 1)),
        ("set_row_bounds", (0, 0, 1)),
        ("set_costs", (0, 1)),
        ("set_integrality", (0, 1)),
        ("set_coefficients", (0, 0, 1)),
        ("add_row", ([0], [1])),
        ("add_col", (1,)),
        ("delete_rows", (0,)),
        ("delete_cols", (0,)),
    ],
)
def test_no_edit_gets_past_a_running_solve(method, arguments):
    model = small()
    with pytest.raises(RuntimeError, match="in use"):
        model.solve(log=lambda _: getattr(model, method)(*arguments))


def test_none_in_a_list_of_bounds_is_no_bound():
    model = Model([1, 1], [[1, 1]], [None], col_lower=[None, 1], col_upper=(2, None))
    model.add_rows(np.eye(2), [0, None], [None, 1e30])
    assert model.col_lower.tolist() == [-np.inf, 1] and model.col_upper.tolist() == [2, np.inf]
    assert model.row_lower.tolist() == [-np.inf, 0, -np.inf] and np.isinf(model.row_upper).all()


def test_made_up_names_are_new_and_the_last_of_equal_names_is_found():
    model = small()
    model.add_row("y", 3)
    model.add_row([0], [1])
    model.add_col(5, name="x")
    assert model.row_names == ("r1", "r1_", "r2")
    model.delete_cols("x")
    model.set_costs("x", 7)
    assert model.c.tolist() == [7, 2]


def test_the_work_of_an_edit_does_not_grow_with_the_model():
    size = 200_000
    names = list(map(str, range(size)))
    model = Model(np.ones(size), coo_array((size, size)), row_names=names, col_names=names)
    block = coo_array(([1.0], ([0], [5])), shape=(1, size + 2))
    model.solve()

    def edits():
        model.add_col(1.0, [3], [1.0])
        model.add_row(["7"], [1.0], 0, 1, "new")
        model.set_col_bounds(["5", "6"], [0, None], 1)
        model.set_row_bounds("5", 0, 1)
        model.set_coefficients([1, 2], 3, 4.0)
        model.set_costs(1, 2.0)

    edits()
    tracemalloc.start()
    edits()
    model.add_rows(block)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < size // 10


def test_an_entry_that_is_set_without_end_keeps_its_last_value_and_the_warm_start():
    model = small()
    model.solve(presolve=False)
    for value in range(1, 10_001):
        model.set_coefficients(0, 0, value)
    solution = model.solve()
    assert (solution.objective, solution.iterations) == (pytest.approx(1e-4), 0)


def test_an_edited_model_is_freed_without_the_collector():
    model = small()
    model.add_row([0], [1])
    gc.disable()
    try:
        gone, model = weakref.ref(model), None
        assert gone() is None
    finally:
        gc.enable()


@pytest.mark.parametrize("seed", range(10))
def test_a_run_of_deletions_equals_one_of_them_all(seed):
    rng = np.random.default_rng(seed)
    model = Model(1 + rng.random(30), rng.random((30, 30)) ** 4, 1.0)
    model.solve(presolve=False)
    at_once, kept = copy.copy(model), [list(range(30)), list(range(30))]
    for axis in rng.integers(2, size=24):
        place = int(rng.integers(len(kept[axis])))
        (model.delete_rows, model.delete_cols)[axis](place)
        del kept[axis][place]
    at_once.delete_rows(np.setdiff1d(range(30), kept[0]))
    at_once.delete_cols(np.setdiff1d(range(30), kept[1]))
    for each in (model, at_once):
        each.add_row([0, 1], [1, 1], 0.5)
    assert (model.A != at_once.A).nnz == 0 and (model.c == at_once.c).all()
    assert model._warm.statuses().tolist() == at_once._warm.statuses().tolist()
    assert model.solve().objective == pytest.approx(at_once.solve(warm_start=False).objective)


def test_single_edits_keep_an_indicator_binary():
    model = Model([2, -5], [[1, 0]], row_upper=0, col_upper=1, integrality=1)
    model.set_col_bounds(1, 0, 1)
    model.set_indicators(0, 1)
    model.set_col_bounds(0, -4, 4)
    model.set_integrality(0, 0)
    model.set_col_bounds(1, 1, 1)
    for lower, upper in (0, 2), (-1, 1), (None, 1), (0, None):
        with pytest.raises(ValueError, match="must be binary"):
            model.set_col_bounds(1, lower, upper)
    with pytest.raises(ValueError, match="must be binary"):
        model.set_integrality(1, 0)
    assert (model.col_lower.tolist(), model.col_upper.tolist()) == ([-4, 1], [4, 1])


def test_a_solve_that_was_broken_off_leaves_a_model_that_can_be_edited():
    model = Model([1, 2, 3], [[1, 1, 1]], 1)
    model.solve(presolve=False)
    model.add_row([1, 2], [1, 1], 1)
    with pytest.raises(ZeroDivisionError):
        model.solve(callback=lambda _: 1 / 0)
    model.add_col(9)
    model.delete_cols([0, 1])
    model.delete_rows(0)
    assert model.solve().objective == 3
