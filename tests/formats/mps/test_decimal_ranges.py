"""A range is added to its right-hand side as the decimals that were typed."""

import io

import numpy as np
import pytest

from compat_suite.judge import referee
from dropin_lp import Model, read
from tests.formats.mps.test_ranges import one_row


@pytest.mark.parametrize(
    ("kind", "rhs", "span", "bounds"),
    [
        ("G", "0.1", "0.2", (0.1, 0.3)),
        ("L", "0.3", "0.1", (0.2, 0.3)),
        ("E", "1000.1", "-1000", (0.1, 1000.1)),
        ("G", "0.1", "0.19999999999999998", (0.1, 0.3)),
    ],
)
def test_the_far_bound_is_the_decimal_sum(kind, rhs, span, bounds, tmp_path):
    (path := tmp_path / "a.mps").write_text(one_row(kind, rhs, span))
    model, theirs = read(path), referee.as_model(referee.read_lp(path))
    assert (*model.row_lower, *model.row_upper) == bounds
    assert referee.model_differences(model, theirs) == []
    model.set_row_bounds([0], np.nextafter(bounds[0], 9), np.nextafter(bounds[1], -9))
    assert referee.model_differences(model, theirs) != []


@pytest.mark.parametrize("form", ["mps", "fixed-mps"])
def test_such_rows_are_written_and_read_back(form):
    lower, upper = np.sort(np.random.default_rng(0).integers(-999, 999, (2, 300)) / 100, axis=0)
    text = io.StringIO()
    Model([1], np.ones((300, 1)), lower, upper).write(text, format=form)
    again = read(io.StringIO(text.getvalue()))
    assert np.array_equal([again.row_lower, again.row_upper], [lower, upper])
