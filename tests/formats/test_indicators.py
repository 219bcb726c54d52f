"""Indicator constraints in MPS and LP files."""

import io
import os
import random
from pathlib import Path

import numpy as np
import pytest

from compat_suite.checks.files import differences
from dropin_lp import Model, read
from dropin_lp.formats import FormatError, FormatWarning
from tests.formats.mutations import read_mutated
from tests.formats.test_writing import FORMATS, ODD_NAMES, ROUND, parse, random_model, written

INF = np.inf
MPS, LP = (Path(__file__).with_name(f"sample_indicators.{f}").read_text() for f in ("mps", "lp"))
PLANT = Model(
    [3, 2, -5, 0],
    [[1, 1, 0, 0], [1, 1, 0, 0], [1, -1, 0, 0], [0, 1, 0, 0]],
    [-INF, -INF, 2, 1.5],
    [10, 0, INF, 1.5],
    0,
    [8, INF, 1, 1],
    [0, 0, 1, 1],
    maximize=True,
    indicators=[(1, 2, 0), (2, 2, 1), (3, 3, 1)],
    name="PLANT",
    row_names=["cap", "shut", "least", "quiet"],
    col_names=["x", "z", "open", "night"],
)
NAMES = [*ODD_NAMES, "IF", "INDICATORS"]
PUBLIC = sorted(Path(os.environ.get("DROPIN_LP_DATA", "none")).glob("indicators/*.mps*"))


def assert_same(model, original):
    assert differences(model, original) == []
    assert sorted(model.indicators) == sorted(original.indicators)


def edited(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (MPS, "PLANT", "PLANT"),
        (MPS, " IF shut      open      0", "if\tshut open 0.0"),
        (MPS, "open      0", "open      0   $off\n  * shut comes first"),
        (MPS, " L  cap", " N  spare\n L  cap"),
        (MPS, " BV BND       open", " UI BND       open      1"),
        (LP, "PLANT", "PLANT"),
        (LP, "open = 0 -> x + z <= 0", "open=0->x+z<=0"),
        (LP, "open = 0 -> x + z", "open = 0 -> +1 x +1 z"),
        (LP, "open = 0 -> x", "+ 1 open == 0.0\n  ->\n  x"),
        (LP, "open = 1 -> x - z >= 2", "1 = open -> 2 <= x - z"),
        (LP, "-> z = 1.5", "\N{EN DASH}> z + 1 = 2.5"),
    ],
    ids=lambda value: value[:25],
)
def test_each_spelling_gives_the_same_model(text, old, new):
    assert_same(parse(edited(text, old, new)), PLANT)


def test_the_section_may_come_before_the_bounds():
    start, bounds = MPS.removesuffix("ENDATA\n").split("BOUNDS\n")
    bounds, indicators = bounds.split("INDICATORS\n")
    assert_same(parse(f"{start}INDICATORS\n{indicators}BOUNDS\n{bounds}ENDATA\n"), PLANT)


def test_names_with_spaces_in_fixed_format():
    model = parse(MPS.replace("shut", "s ut").replace("open", "o en"))
    assert (model.row_names[1], model.col_names[2]) == ("s ut", "o en")
    assert model.indicators == PLANT.indicators


@pytest.mark.parametrize(
    "text",
    [
        edited(MPS, "BOUNDS", "RANGES\n    RNG       least     3\nBOUNDS"),
        edited(LP, "x - z >= 2", "2 <= x - z <= 5"),
    ],
    ids=["mps", "lp"],
)
def test_a_ranged_row(text):
    model = parse(text)
    assert (model.row_lower[2], model.row_upper[2]) == (2, 5)
    assert model.indicators == PLANT.indicators


def test_a_row_without_a_label_may_hold_its_own_binary():
    model = parse(edited(LP, "quiet: night = 1 -> z", "night = 1 -> z - 2 night"))
    assert model.A.toarray()[3].tolist() == [0, 1, 0, -2]
    assert model.indicators == PLANT.indicators


def test_a_negative_right_side_is_no_arrow():
    assert parse(edited(LP, "x + z <= 10", "x + z <-10")).row_upper[0] == -10


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (MPS, "IF shut ", "IF shot ", "unknown row 'shot'"),
        (MPS, "open      0", "opem      0", "unknown column 'opem'"),
        (MPS, "open      0", "open      2", "must be 0 or 1, not '2'"),
        (MPS, "open      0", "open      no", "'no' is not a number"),
        (MPS, "open      0", "open", "must hold IF, a row, a binary column, and 0 or 1"),
        (MPS, "IF shut ", "ON shut ", "must hold IF"),
        (MPS, "IF shut  ", "IF profit", "type N"),
        (MPS, "IF least", "IF shut ", "'shut' has an indicator on line 26"),
        (MPS, "open      0", "x         0", "'x' is an indicator .* it is continuous"),
        (LP, "open = 0", "x = 0", "'x' is an indicator .* it is continuous"),
        (LP, "open = 0", "open = 2", "must be = 0 or = 1"),
        (LP, "open = 0", "open >= 1", "must be = 0 or = 1"),
        (LP, "open = 0", "2 open = 0", "one binary column"),
        (LP, "open = 0", "open + night = 0", "one binary column"),
        (LP, "open = 0", "open", "'->' is out of place"),
        (LP, "open = 0 ->", "open = 0 -> night = 1 ->", "'->' is out of place"),
        (LP, "open = 0 ->", "open = 0 <->", "'<->' and '<-' are not supported"),
        (LP, "open = 0 ->", "open = 0 <-", "'<->' and '<-' are not supported"),
    ],
    ids=lambda value: value[:25],
)
def test_an_error_names_the_line_and_the_cause(text, old, new, cause):
    with pytest.raises(FormatError, match=cause) as caught:
        parse(edited(text, old, new))
    assert caught.value.line == text.count("\n", 0, text.index(old)) + 1


@pytest.mark.parametrize("old", [" x + z <= 0", " z = 1.5"])
def test_an_arrow_does_not_take_the_next_statement(old):
    with pytest.raises(FormatError, match="expected a constraint after '->'"):
        parse(edited(LP, old, ""))


def test_a_general_integer_is_no_indicator():
    with pytest.raises(FormatError, match=r"line 6: .*'open' .* its bounds are 0 and inf"):
        parse(edited(LP, "Binaries", "Generals"))


def with_indicators(model, rng):
    n_binaries = rng.randint(1, min(2, model.n_cols))
    binaries = rng.sample(range(model.n_cols), n_binaries)
    for col in binaries:
        model.set_col_bounds(col, *rng.choice([(0, 1), (0, 1), (1, 1), (0, 0), (-0.5, 1.5)]))
    model.set_integrality(binaries, 1)
    for row in rng.sample(range(model.n_rows), rng.randint(0, model.n_rows)):
        model.set_indicators(row, rng.choice(binaries), rng.randrange(2))
    return model


@pytest.mark.parametrize("first", FORMATS)
def test_any_model_reads_back_exactly_and_then_in_another_format(first):
    for seed in range(150):
        rng = random.Random(seed)
        original = with_indicators(random_model(seed, ROUND[:-1], NAMES), rng)
        model = original
        for format in (first, rng.choice(FORMATS)):
            model = parse(written(model, format)[0])
            assert_same(model, original)


@pytest.mark.parametrize(
    ("format", "old", "new"),
    [("lp", "_up: open = 1", "_up: open = 0"), ("mps", " IF least_up  open      1\n", "")],
)
def test_the_halves_of_a_range_stay_apart_once_their_conditions_differ(format, old, new):
    text = written(parse(edited(LP, "x - z >= 2", "2 <= x - z <= 5")), format)[0]
    with pytest.warns(FormatWarning, match="stay apart"):
        assert read(io.StringIO(edited(text, old, new))).n_rows == 5


@pytest.mark.parametrize("text", [MPS, LP], ids=["mps", "lp"])
def test_damage_gives_a_model_or_a_clear_error(text):
    rng = random.Random(0)
    pieces = [b"", b" ", b"\n", b"->", b"<->", b" = 1 -> ", b" IF ", b"$", b"INDICATORS\n", b"0"]
    assert {read_mutated(text, pieces, rng) for _ in range(1500)} == {"model", "error"}


@pytest.mark.parametrize("path", PUBLIC[-1:], ids=lambda path: path.name)
def test_a_public_instance_goes_to_lp_and_back(path):
    original = read(path)
    assert len(original.indicators) == path.read_text().count("\n IF ")
    assert_same(parse(written(parse(written(original, "lp")[0]), "mps")[0]), original)
