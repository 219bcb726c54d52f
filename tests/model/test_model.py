import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

import dropin_lp
from dropin_lp import Model

DENSE = np.array([[1, 2], [3, 1]])


@pytest.mark.parametrize(
    "matrix",
    [
        DENSE.tolist(),
        DENSE.astype(np.float32),
        np.asfortranarray(DENSE),
        np.repeat(DENSE, 2, axis=1)[:, ::2],
        sp.csr_matrix(DENSE),
        sp.lil_array(DENSE),
        sp.coo_array(([1, 2, 1, 2, 1], ([0, 0, 1, 1, 1], [0, 1, 0, 0, 1]))),
        sp.csc_array(([3, 1, 1, 0, 2], np.array([1, 0, 1, 0, 0], np.int64), [0, 2, 5])),
    ],
)
def test_every_form_of_matrix_gives_the_same_model(matrix):
    model = Model([1, 1], matrix, None, [4, 6], maximize=True, offset=10)
    assert np.array_equal(model.A.toarray(), DENSE)
    solution = model.solve()
    assert solution.objective == approx(12.8)
    assert solution.row_duals == approx([0.4, 0.2])


def test_models_without_rows_or_columns():
    assert Model([1, -1], col_upper=2).solve().x == approx([0, 2])
    assert Model([-1]).solve().status == "unbounded"
    assert Model([], offset=3).solve().objective == 3
    assert Model([], np.zeros((1, 0)), 1).solve().status == "infeasible"


def test_crossed_bounds_are_infeasible():
    assert Model([1], col_lower=2, col_upper=1).solve().status == "infeasible"
    assert Model([1], [[1]], 2, 1).solve().status == "infeasible"


def test_a_bound_of_1e20_is_no_bound():
    assert Model([-1], col_upper=1e20).solve().status == "unbounded"
    assert Model([-1], col_upper=1e19).solve().objective == -1e19


def test_the_model_keeps_its_own_read_only_copy():
    costs = np.ones(2)
    model = Model(costs)
    costs[0] = -1
    assert model.c[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        model.c[0] = -1


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"c": [1, np.nan]}, ValueError, r"c\[1\] is nan"),
        ({"c": [[1, 2]]}, ValueError, "c must be one-dimensional"),
        ({"c": ["a", "b"]}, TypeError, "c must hold real numbers"),
        ({"A": [[1, 2, 3]]}, ValueError, "A must have 2 columns"),
        ({"A": [[1, np.inf]]}, ValueError, r"A\[0, 1\] is inf"),
        ({"A": [[1, 2j]]}, TypeError, "A must hold real numbers"),
        ({"A": [[1, 2]], "row_lower": [1, 2]}, ValueError, r"row_lower must have shape \(1,\)"),
        ({"col_lower": [0, np.nan]}, ValueError, r"col_lower\[1\] is nan"),
        ({"col_upper": -np.inf}, ValueError, r"col_upper\[0\] is -inf"),
        ({"integrality": [0, 4]}, ValueError, r"integrality\[1\]"),
        ({"sos": [(1, [0, 2])]}, ValueError, r"sos\[0\].cols\[1\] is 2"),
        ({"sos": [(3, [0, 1])]}, ValueError, "kind 1 or 2"),
        ({"col_names": ["x"]}, ValueError, "2 names"),
    ],
)
def test_bad_data_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        Model(**{"c": [1, 1], **arguments})


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"timelimit": 1}, TypeError, "did you mean 'time_limit'"),
        ({"time_limit": -1}, ValueError, "time_limit must be between"),
        ({"time_limit": np.nan}, ValueError, "time_limit must be between"),
        ({"iteration_limit": 1.5}, TypeError, "must be an integer"),
        ({"presolve": "no"}, TypeError, "True or False"),
        ({"algorithm": "best"}, ValueError, "must be one of"),
    ],
)
def test_bad_options_are_named(options, error, message):
    with pytest.raises(error, match=message):
        Model([1]).solve(**options)


def test_an_unbuilt_checkout_says_what_to_run(tmp_path):
    compiled = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(Path(dropin_lp.__file__).parent, tmp_path / "dropin_lp", ignore=compiled)
    command = [sys.executable, "-c", "import dropin_lp"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "pip install -e ." in result.stderr


def test_remembered_options_do_not_let_an_equal_value_of_a_wrong_type_pass():
    model = Model([1])
    model.solve(presolve=True, seed=1)
    for options in ({"presolve": 1, "seed": 1}, {"presolve": True, "seed": 1.0}, {"seed": [1]}):
        with pytest.raises(TypeError, match=r"option \w+ must be"):
            model.solve(**options)
