"""The MPS basis format."""

import io
from pathlib import Path

import numpy as np
import pytest

from dropin_lp import Basis, BasisStatus, Model, read
from dropin_lp.formats import FormatError
from dropin_lp.formats.results.basis import basis_text, read_basis

LOWER, BASIC, UPPER, BETWEEN = BasisStatus
SAMPLE = (Path(__file__).parents[1] / "sample.bas").read_text()
DIET = read(Path(__file__).parents[3] / "examples" / "diet_limited.mps")
OPTIMAL = Basis(np.array([UPPER, BASIC, BASIC]), np.array([LOWER, LOWER, BASIC, BASIC, BASIC]))


def test_the_stored_sample():
    assert basis_text(DIET, OPTIMAL) == SAMPLE
    solution = DIET.solve(basis=read_basis(io.StringIO(SAMPLE), DIET))
    assert solution.iterations == 0 and solution.x == pytest.approx([200, 562.5, 406.25])


@pytest.mark.parametrize(
    "data",
    [
        SAMPLE.replace("\n", "\r\n").encode("utf-16"),
        b"* note\n\nxl\tSPINACH\tPROTEIN \nXL POTATOES ENERGY\nul POULTRY\nendata",
        b"NAME D VALUES\n XL SPINACH  PROTEIN  562.5\n XL POTATOES  ENERGY 4e2\n"
        b" UL POULTRY   _dummy_   200.\nENDATA\n",
    ],
    ids=["windows", "typed", "with values"],
)
def test_other_forms(data):
    assert read_basis(io.BytesIO(data), DIET) == OPTIMAL


@pytest.mark.parametrize(
    ("cols", "rows"),
    [
        (None, None),
        (["a", "a b", "NAME", "*", "ENDATA"], ["b c", "c", "1"]),
        (["a long column name", "é" * 9, "x", "x 1", "y"], ["a long row 2", "a long row", "x"]),
    ],
)
def test_round_trip(cols, rows):
    lower, upper = [0, 0, -np.inf, -np.inf, 0], [1, 1, np.inf, 3, 1]
    model = Model(np.ones(5), np.ones((3, 5)), 0, 1, lower, upper, row_names=rows, col_names=cols)
    basis = Basis(np.array([BASIC, BASIC, BETWEEN, UPPER, LOWER]), np.array([UPPER, LOWER, BASIC]))
    assert read_basis(io.StringIO(basis_text(model, basis)), model) == basis


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("ENDATA\n", "", None, "truncated"),
        ("SPINACH", "KALE", 2, "no column 'KALE'"),
        ("ENERGY", "FAT", 3, "no row 'FAT'"),
        ("ENERGY", "", 3, "a column and a row"),
        ("ENERGY", "PROTEIN", 3, "row 'PROTEIN' is given twice"),
        ("POULTRY", "SPINACH", 4, "column 'SPINACH' is given twice"),
        ("UL P", "UP P", 4, "'UP' is not"),
        ("ENDATA\n", "ENDATA\nNAME\n", 6, "one basis"),
    ],
)
def test_errors(old, new, line, cause):
    with pytest.raises(FormatError, match=cause) as caught:
        read_basis(io.StringIO(SAMPLE.replace(old, new)), DIET)
    assert caught.value.line == line
