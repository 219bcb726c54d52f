"""A range on a right-hand side that counts as infinite."""

import io

import numpy as np
import pytest

from compat_suite.judge import referee
from dropin_lp.formats import FormatError, read

INF = np.inf


def one_row(kind, rhs, span, ranges_first=False):
    sections = [f"RHS\n B r {rhs}\n", f"RANGES\n R r {span}\n"][:: -1 if ranges_first else 1]
    return f"NAME\nROWS\n N c\n {kind} r\nCOLUMNS\n x c 1 r 1\n{''.join(sections)}ENDATA\n"


@pytest.mark.parametrize(
    ("kind", "rhs", "span", "bounds"),
    [
        ("L", "1e20", "1e20", (0, INF)),
        ("L", "1e20", "-1e20", (0, INF)),
        ("L", "1e30", "1e30", (0, INF)),
        ("L", "1e20", "9e19", (1e19, INF)),
        ("L", "1e20", "1e30", (-INF, INF)),
        ("L", "1e20", "Inf", (-INF, INF)),
        ("G", "-1e20", "1e20", (-INF, 0)),
        ("G", "-1e30", "-1e30", (-INF, 0)),
        ("G", "-1e20", "1e30", (-INF, INF)),
        ("E", "1e20", "-1e20", (0, INF)),
        ("E", "-1e30", "1e30", (-INF, 0)),
        ("L", "4", "1e20", (-INF, 4)),
    ],
)
def test_the_range_is_measured_as_written(kind, rhs, span, bounds, tmp_path):
    (path := tmp_path / "a.mps").write_text(one_row(kind, rhs, span))
    theirs = referee.as_model(referee.read_lp(path))
    for model in (read(path), read(io.StringIO(one_row(kind, rhs, span, True))), theirs):
        assert (*model.row_lower, *model.row_upper) == bounds


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("kind", "rhs", "span"),
    [
        ("L", "1e30", "5"),
        ("L", "1e30", "1e20"),
        ("L", "Inf", "Inf"),
        ("L", "Inf", "1e30"),
        ("G", "-1e30", "1e20"),
        ("E", "1e20", "1e20"),
        ("E", "-1e20", "-1e20"),
        ("E", "1e308", "1e308"),
        ("E", "1e20", "0"),
    ],
)
def test_a_row_that_stays_at_infinity_is_refused(kind, rhs, span):
    with pytest.raises(FormatError, match="row 'r' has an infinite right-hand side"):
        read(io.StringIO(one_row(kind, rhs, span)))


def test_such_a_row_binds():
    text = one_row("L", "1e20", "1e20").replace("RHS", " y r -1\nRHS")
    model = read(io.StringIO(text.replace("ENDATA", "BOUNDS\n LO B y 5\nENDATA")))
    assert model.solve().objective == 5
