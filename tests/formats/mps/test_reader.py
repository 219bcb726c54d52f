"""What an MPS file means, and what is refused."""

import io
import pickle
import random
import re
from pathlib import Path

import numpy as np
import pytest

from compat_suite.instances import catalogue
from compat_suite.judge import referee
from dropin_lp.formats import FormatError, FormatWarning, read
from tests.formats.mutations import read_mutated

INF = np.inf
PATH = Path(__file__).parents[1] / "sample.mps"
SAMPLE = PATH.read_text()
SPACED = re.sub("NEED ?", "NE ED", SAMPLE).replace("LOUP ", "LO UP").replace("RNG", "R 1")


def parse(text):
    return read(io.StringIO(text))


def edited(old, new):
    assert old in SAMPLE
    return SAMPLE.replace(old, new, 1)


def differences(text):
    return referee.model_differences(parse(text), read(PATH))


def test_sample():
    model = read(PATH)
    assert (model.name, model.maximize, model.offset) == ("SAMPLE", True, 10)
    assert model.row_names == ("CAP", "NEED", "UPWARD", "DOWNWARD", "EXACT", "OPEN")
    assert model.col_names[:4] == ("LOUP", "FIXED", "FREE", "PLAININT")
    assert model.c.tolist() == [1.5, 0, 0, -3, 0, 0, 2, 0, 0, 0]
    assert model.row_lower.tolist() == [5, 1, 2, -3, 4, -INF]
    assert model.row_upper.tolist() == [8, 3, 7, 3, 4, 0]
    assert model.col_lower.tolist() == [-1, 2.5, -INF, 0, 0, -INF, 0, 2, 0, 0]
    assert model.col_upper.tolist() == [4, 2.5, INF, 1, INF, INF, 1, 9, 7, 8]
    assert model.integrality.tolist() == [0, 0, 0, 1, 1, 0, 1, 1, 2, 3]
    assert model.A.toarray().T[:2].tolist() == [[2, -0.5, 0, 0, 0, 0], [0, 0, 100, 0.25, 0, 0]]
    assert referee.model_differences(model, referee.as_model(referee.read_lp(PATH))) == []


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(" ".join(line.split()) for line in SAMPLE.splitlines()),
        "\n".join("  " + line for line in SAMPLE.splitlines()),
        SAMPLE.replace("    RHS ", " ").replace(" RNG ", " ").replace(" BND ", " "),
        edited("    RHS       NEED", "              NEED").replace("FX BND", "FX    "),
        edited("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE"),
        "*SENSE:Maximize\n" + edited("OBJSENSE\n    MAX\n", ""),
        edited(" N  PROFIT\n", " N  FIRST\n N  PROFIT\n").replace("ROWS", "OBJNAME\n PROFIT\nROWS"),
        edited("1E+2", "1.0D+02").replace("25e-2", "2.5d-1"),
        edited("CAP                 -3", "CAP 3").replace("NEED                -2", "NEED 2"),
        edited(" BV BND       BINARY", " BV BINARY 1").replace("BND       FREE", "BND FREE 0"),
        edited("MI BND       MINUS", "LO BND MINUS -1e30").replace(
            "ENDATA", " UP BND MINUS Inf\nENDATA"
        ),
        edited("OPEN                 7", "OPEN 7 $ a remark"),
        SAMPLE + "IMPORTANCES\nBINARY 2\n",
    ],
)
def test_other_spellings_of_the_sample(text):
    assert differences(text) == []


@pytest.mark.parametrize(
    "text",
    [SPACED, SPACED.replace("LO UP", "LÖ ÜP"), SPACED.replace("\n", "\n   * an indented remark\n")],
    ids=["plain", "accents", "comments"],
)
def test_names_with_spaces(text):
    assert differences(text) == ["row_names", "col_names"]
    assert parse(text).row_names[1] == "NE ED"


def test_fixed_format_with_blank_set_names_tabs_and_card_numbers():
    text = SPACED.replace("    RHS    ", " " * 11).replace("BND", "   ")
    text = text.replace(" L  OPEN", " L  OPEN".ljust(72) + "00000130")
    text = text.replace("\n        ", "\n\t")
    assert "\t" in text
    assert differences(text) == ["row_names", "col_names"]


@pytest.mark.parametrize("name", ["RHS", "NAME", "BOUNDS", "ENDATA", "SOS", "*star", "$1", "12"])
def test_names_that_look_like_something_else(name):
    assert differences(SAMPLE.replace("FIXED", name)) == ["col_names"]
    assert differences(SAMPLE.replace("EXACT", name)) == ["row_names"]


def test_numbers_are_rounded_correctly():
    rng = random.Random(1)
    words = [
        f"{rng.uniform(-1e4, 1e4):.{rng.randrange(20)}{rng.choice('fe')}}" for _ in range(3000)
    ]
    lines = "".join(f" x{j} cost {word}\n" for j, word in enumerate(words))
    model = parse(f"ROWS\n N cost\nCOLUMNS\n{lines}ENDATA")
    assert model.c.tolist() == [float(word) for word in words]


def test_no_objective_and_no_columns():
    assert parse("ROWS\n G r\nCOLUMNS\n x r 1\nENDATA").c.tolist() == [0]
    assert parse("ROWS\nCOLUMNS\nENDATA").A.shape == (0, 0)


@pytest.mark.parametrize(
    "text",
    [
        edited("    FIXED", " LOUP CAP 99\n    FIXED"),
        edited("RANGES", " RHS2 CAP 99\nRANGES"),
        edited("BOUNDS", " RNG2 CAP 99\nBOUNDS"),
        edited("BOUNDS", " RNG PROFIT 99\nBOUNDS"),
        edited("ENDATA", " FX BND2 LOUP 99\nENDATA"),
    ],
)
def test_ignored_values_warn_and_match_highs(text, tmp_path):
    (tmp_path / "a.mps").write_text(text)
    line = text[: text.index(" 99")].count("\n") + 1
    with pytest.warns(FormatWarning, match=f"a.mps, line {line}"):
        model = read(tmp_path / "a.mps")
    theirs = referee.as_model(referee.read_lp(tmp_path / "a.mps"))
    assert referee.model_differences(model, theirs) == []
    assert referee.model_differences(model, read(PATH)) == []


def test_negative_upper_bound_keeps_the_lower_bound():
    with pytest.warns(FormatWarning, match="'MINUS' has a negative upper bound"):
        model = parse(edited("MI BND       MINUS", "UP BND MINUS -2"))
    assert (model.col_lower[5], model.col_upper[5]) == (0, -2)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1.5", "1,5", "decimal point"),
        ("1.5", "NaN", "'NaN' is not a number"),
        ("1.5", "1_5", "not a number"),
        ("1.5", "1.5.", "not a number"),
        ("1.5", "-", "not a number"),
        ("1.5", "1e999", "not finite"),
        ("NEED                 4", "NEDE 4", "unknown row 'NEDE'"),
        ("NEED                 4", "NEED", "one or two rows with a value"),
        ("EXACT                4", "EXACT 1e30", "row of type E"),
        ("EXACT                4", "EXACT", "a value is missing"),
        (" L  OPEN", " X  OPEN", "unknown row type"),
        (" L  OPEN", " L  $", "starts a comment"),
        (" L  OPEN", " L  CAP", "declared twice"),
        ("    SEMI      CAP", "    LOUP      CAP", "must stand together"),
        ("'INTEND'", "'INTORG'", "must alternate"),
        ("'INTORG'", "'SOSORG'", "not supported"),
        (" FR BND       FREE", " FR BND FERE", "unknown column 'FERE'"),
        (" FR BND", " ZZ BND", "unknown bound type"),
        ("FIXED              2.5", "FIXED", "the value is missing"),
        ("FIXED              2.5", "FIXED 1e20", "plus infinity"),
        ("    MAX", "    BIGGEST", "MIN or MAX"),
        ("RANGES", "RANGERS", "neither a known section"),
        ("RANGES", "QSECTION CAP", "quadratic constraint"),
        ("RANGES", "QCMATRIX CAP", "quadratic"),
        ("RANGES", "GENCONS", "general constraints"),
        ("ROWS", "COLUMNS", "ROWS must come before"),
        ("NAME ", "Title ", "expected an MPS section"),
        pytest.param("SAMPLE", "x" * 70000, "longer than the limit", id="long line"),
    ],
)
def test_error_names_file_line_and_cause(old, new, cause, tmp_path):
    path = tmp_path / "bad.mps"
    path.write_text(edited(old, new))
    with pytest.raises(FormatError, match=cause) as caught:
        read(path)
    line = SAMPLE[: SAMPLE.index(old)].count("\n") + 1
    assert str(caught.value).startswith(f"{path}, line {line}: ")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no data"),
        ("ROWS\n N c\nENDATA", "COLUMNS is missing"),
        (SAMPLE + "NAME SAMPLE\nQMATRIX\n FREE FREE 1\nENDATA", "ROWS must come before QMATRIX"),
        (edited("ROWS", "OBJNAME CAP\nROWS"), "not an N row"),
        (edited("CAP                  8", "CAP 1e30"), "infinite right-hand side"),
        (SPACED.replace("  2.5", "  2,5"), "decimal point"),
    ],
)
def test_other_errors(text, cause):
    with pytest.raises(FormatError, match=cause):
        parse(text)


@pytest.mark.parametrize("text", [SAMPLE, SPACED], ids=["free", "fixed"])
def test_every_truncation_is_refused(text):
    for end in range(text.index("NAME") + 4, len(text) - 1):
        with pytest.raises(FormatError, match="truncated"):
            parse(text[:end])


def test_mutations_end_in_a_model_or_a_format_error():
    rng = random.Random(2)
    pieces = [
        b"",
        b" ",
        b"\n",
        b"\t",
        b"*",
        b"$ ",
        b"-",
        b"e99",
        b"\xff",
        b"\xc3\xa9",
        b"\0",
        b"RHS",
    ]
    outcomes = {read_mutated(rng.choice([SAMPLE, SPACED]), pieces, rng) for _ in range(1500)}
    assert outcomes == {"model", "error"}


@pytest.mark.parametrize(
    "label", ["netlib/forplan", "netlib/e226", "netlib/boeing1", "kennington/ken-07", "miplib3/gt2"]
)
def test_public_instance_reads_as_in_highs(label):
    (instance,) = catalogue.select([label.split("/")[0]], catalogue.data_folder(), [label])
    try:
        catalogue.require_files([instance])
    except catalogue.MissingInstances as reason:
        pytest.skip(str(reason))
    theirs = referee.as_model(referee.read_lp(instance.path))
    assert referee.model_differences(read(instance.path), theirs) == []


@pytest.mark.parametrize("cost", ["2.000000000000e+00", "-2.000000000000e0"], ids=["3", "4"])
def test_a_maximisation_of_either_pulp(cost):
    text = f"*SENSE:Maximize\nNAME a\nROWS\n N OBJ\nCOLUMNS\n v OBJ {cost}\nRHS\nENDATA\n"
    model = read(io.StringIO(text))
    assert model.maximize and model.c.tolist() == [2]
