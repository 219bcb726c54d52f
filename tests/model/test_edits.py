import copy
import pickle
import threading

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from compat_suite.instances.lp_generators import generate
from compat_suite.judge.evidence import evidence_faults
from compat_suite.judge.referee import model_differences
from dropin_lp import Model, Sos


class Mirror:
    """The same edits on dense arrays."""

    def __init__(self, model):
        self.A, self.c, self.maximize = model.A.toarray(), model.c.copy(), model.maximize
        self.rows = np.array([model.row_lower, model.row_upper])
        self.cols = np.array([model.col_lower, model.col_upper])
        self.offset = model.offset

    def model(self):
        return Model(self.c, self.A, *self.rows, *self.cols, None, self.maximize, self.offset)


def random_bounds(rng, count):
    bounds = np.array([-rng.integers(0, 9, count), rng.integers(0, 9, count)], float)
    return np.where(rng.random((2, count)) < 0.2, [[-np.inf], [np.inf]], bounds)


def edit(rng, model, mirror):
    (m, n), count = mirror.A.shape, rng.integers(1, 3)
    rows, cols = rng.permutation(m)[:count], rng.permutation(n)[:count]
    match rng.integers(9):
        case 0:
            mirror.cols[:, cols] = random_bounds(rng, cols.size)
            model.set_col_bounds(cols, *mirror.cols[:, cols])
        case 1:
            mirror.rows[:, rows] = random_bounds(rng, rows.size)
            model.set_row_bounds(rows, *mirror.rows[:, rows])
        case 2:
            mirror.c[cols] = rng.integers(-5, 6, cols.size)
            model.set_costs(cols, mirror.c[cols])
        case 3 if m and n:
            mirror.A[rows, cols[0]] = rng.integers(-3, 4, rows.size)
            model.set_coefficients(rows, cols[0], mirror.A[rows, cols[0]])
        case 4:
            block, bounds = rng.integers(-2, 3, (count, n)), random_bounds(rng, count)
            mirror.A, mirror.rows = np.vstack([mirror.A, block]), np.hstack([mirror.rows, bounds])
            assert model.add_rows(block, *bounds) == range(m, m + count)
        case 5:
            block, bounds = rng.integers(-2, 3, (m, count)), random_bounds(rng, count)
            mirror.A, mirror.cols = np.hstack([mirror.A, block]), np.hstack([mirror.cols, bounds])
            mirror.c = np.append(mirror.c, rng.integers(-5, 6, count))
            assert model.add_cols(mirror.c[n:], block, *bounds) == range(n, n + count)
        case 6:
            mirror.A, mirror.rows = np.delete(mirror.A, rows, 0), np.delete(mirror.rows, rows, 1)
            model.delete_rows(rows)
        case 7:
            mirror.A, mirror.cols = np.delete(mirror.A, cols, 1), np.delete(mirror.cols, cols, 1)
            mirror.c = np.delete(mirror.c, cols)
            model.delete_cols(cols)
        case 8:
            mirror.maximize = not mirror.maximize
            model.set_objective(mirror.c, mirror.maximize, mirror.offset)


@pytest.mark.parametrize("family", ["degenerate", "ties", "arbitrary"])
def test_random_edit_sequences_match_solving_afresh(family):
    for seed in range(40):
        rng, model = np.random.default_rng(seed), generate(family, seed)
        mirror = Mirror(model)
        for step in range(20):
            for _ in range(rng.integers(1, 4)):
                edit(rng, model, mirror)
            fresh = mirror.model()
            assert model_differences(model, fresh) == [], (seed, step)
            warm, cold = model.solve(algorithm=rng.choice(["auto", "primal"])), fresh.solve()
            assert evidence_faults(fresh, warm) == [], (seed, step)
            assert warm.status == cold.status, (seed, step)
            if cold.status == "optimal":
                assert warm.objective == approx(cold.objective, abs=1e-7), (seed, step)


def covering(size=60):
    rng = np.random.default_rng(0)
    return Model(1 + rng.random(size), rng.random((size, size)) ** 6, 1.0)


def test_edits_that_keep_the_optimum_need_no_pivot():
    model = covering()
    first = model.solve()
    model.add_rows(np.ones((1, 60)), upper=1e3)
    assert model.solve().iterations == 0
    model.add_cols(100.0, np.ones((61, 1)))
    model.delete_cols(np.flatnonzero(first.x == 0)[:3])
    model.delete_rows(np.flatnonzero(first.row_duals == 0)[:3])
    again = model.solve()
    assert (again.iterations, again.objective) == (0, approx(first.objective))


def test_a_re_solve_takes_fewer_pivots_than_a_fresh_start():
    model = covering()
    model.set_col_bounds(np.argmax(model.solve().x), 0, 0)
    assert 0 < model.solve().iterations < model.solve(warm_start=False).iterations / 2


def test_the_method_is_picked_by_what_the_edit_broke():
    def objectives():
        seen = []
        model.solve(callback=lambda progress: seen.append(progress.objective))
        return np.diff(seen)

    model = covering()
    x = model.solve().x
    model.set_col_bounds(np.argsort(x)[-4:], 0, 0)
    rising = objectives()  # the dual method comes from below
    model.set_costs(np.flatnonzero(x == 0)[:8], 0.2)
    falling = objectives()  # the primal method from above
    assert rising.min() > -1e-9 < rising.max()
    assert falling.min() < 1e-9 > falling.max()


@pytest.mark.parametrize(
    ("method", "arguments", "error"),
    [
        ("set_col_bounds", ([0, 1], 1, [2, np.nan]), ValueError),
        ("set_col_bounds", (-1, 0, 1), ValueError),
        ("set_row_bounds", ([0, 60], 0, 1), ValueError),
        ("set_costs", ([0, 1], [1, np.inf]), ValueError),
        ("set_costs", (0.5, 1), TypeError),
        ("set_costs", ("x", 1), KeyError),
        ("set_objective", (np.zeros(60), True, np.nan), ValueError),
        ("set_coefficients", ([0, 1], [0, 1, 2], 1), ValueError),
        ("set_integrality", (0, 7), ValueError),
        ("add_rows", (np.ones((1, 60)), [1, 2]), ValueError),
        ("add_rows", (np.ones((1, 60)), 0, 1, ["a", "b"]), ValueError),
        ("add_cols", (1, np.ones((59, 1))), ValueError),
        ("add_cols", (1, np.ones((60, 1)), 0, 1, 9), ValueError),
        ("delete_rows", ([0, 60],), ValueError),
        ("delete_cols", ([True] * 59,), TypeError),
    ],
)
def test_a_rejected_edit_leaves_the_model_as_it_was(method, arguments, error):
    model = covering()
    model.solve()
    with pytest.raises(error):
        getattr(model, method)(*arguments)
    assert model_differences(model, covering()) == []
    assert model.solve().iterations == 0


def test_names_and_sets_follow_the_edits():
    model = Model([1, 2, 3], col_upper=1, maximize=True, col_names="abc", sos=[Sos(1, [0, 2])])
    model.delete_cols("b")
    model.add_cols(1.0, upper=1)
    model.add_rows([[1, 1, 1]], upper=5, names=["total"])
    model.set_costs("a", 9)
    assert (model.col_names, model.row_names) == (("a", "c", "x2"), ("total",))
    assert model.solve().x == approx([1, 0, 1])


def test_the_last_of_two_values_for_a_coefficient_holds():
    model = Model([1, 1], [[1, 1]])
    model.set_coefficients([0, 0, 0], [1, 0, 1], [5, 0, 7])
    assert model.A.toarray().tolist() == [[0, 7]]
    assert model.n_nonzeros == 1


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))]
)
def test_a_copy_has_the_basis_and_a_life_of_its_own(duplicate):
    model = covering()
    first = model.solve(presolve=False)
    model.add_rows(np.ones((1, 60)), upper=1e3)
    twin = duplicate(model)
    assert twin.solve().iterations == 0
    assert not twin.c.flags.writeable
    twin.delete_rows(range(30))
    assert model.solve().objective == approx(first.objective)


def test_writing_to_a_returned_basis_does_not_reach_the_model():
    model = covering()
    with pytest.raises(ValueError, match="read-only"):
        model.solve().basis.col_status[0] = 1


def test_a_second_thread_on_one_model_gets_an_error():
    model, errors = covering(), []

    def intrude():
        for action in (model.solve, lambda: model.set_costs(0, 1)):
            with pytest.raises(RuntimeError, match="in use") as caught:
                action()
            errors.append(caught.value)

    def meanwhile(progress):
        thread = threading.Thread(target=intrude)
        thread.start()
        thread.join()
        return True

    model.solve(callback=meanwhile)
    assert len(errors) == 2


@pytest.mark.parametrize("value", [2, 2.0, np.float32(2), 1e19, 1e20, 10**30, np.inf, None])
def test_one_bound_is_read_as_a_vector_of_one_is(value):
    single, listed = covering(), covering()
    single.set_col_bounds(3, None, value)
    single.add_rows(np.ones((2, 60)), 0, value)
    listed.set_col_bounds([3], None, None if value is None else [value])
    listed.add_rows(np.ones((2, 60)), [0, 0], None if value is None else [value, value])
    assert model_differences(single, listed) == []


@pytest.mark.parametrize("bad", [(0, np.nan, 1), (0, 1e20, None), (0, 0, -np.inf), (60, 0, 1)])
def test_one_bad_bound_is_refused(bad):
    with pytest.raises(ValueError, match="must be"):
        covering().set_col_bounds(*bad)


def test_new_costs_keep_the_sense_and_the_constant():
    model = Model([1], col_upper=2, maximize=True, offset=5)
    model.set_objective([3])
    assert model.solve().objective == 11


@pytest.mark.parametrize(
    "chosen", [pd.Index(["a", "c"]), pd.Series(["a", "c"]), [True, False, True]]
)
def test_names_from_pandas_and_masks_choose_columns(chosen):
    model = Model([1, 1, 1], col_names="abc")
    model.set_costs(chosen, [7, 8])
    assert model.c.tolist() == [7, 1, 8]
