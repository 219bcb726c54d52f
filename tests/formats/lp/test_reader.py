"""What an LP file means, and what is refused."""

import gzip
import io
import random
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

from compat_suite.checks.files import differences, highs_reading
from compat_suite.judge.referee import model_differences
from dropin_lp.formats import FormatError, FormatWarning, read
from tests.formats.mutations import read_mutated

INF = np.inf
PATH = Path(__file__).parents[1] / "sample.lp"
SAMPLE = PATH.read_text()
WITH_SETS = SAMPLE.replace("End\n", "SOS\n a: S1:: LOUP:1 FREE:2\n S2::\n MINUS: 5 LOUP: -4\nEnd\n")

pytestmark = pytest.mark.filterwarnings("error")


def parse(text):
    return read(io.StringIO(text))


def edited(old, new):
    assert old in SAMPLE
    return SAMPLE.replace(old, new, 1)


def small(constraints="c: x + y >= 1", rest="", objective="x + y"):
    return f"min\n {objective}\nst\n {constraints}\n{rest}\nend\n"


def test_sample_is_the_model_of_the_mps_sample():
    assert differences(read(PATH), read(PATH.with_suffix(".mps"))) == []


@pytest.mark.parametrize(
    "text",
    [
        edited("Maximize\n", "MAXIMISE ").replace("Subject To", "s.t."),
        edited("Maximize", "max:").replace("Subject To", "such  that:"),
        edited("Binaries", "bin").replace("Generals", "INTEGERS").replace("-continuous", "s"),
        SAMPLE.replace("<=", "=<").replace(">=", "=>"),
        SAMPLE.replace("<=", "<").replace(">=", ">").replace(" = ", " == "),
        SAMPLE.replace("<=", "≤").replace(">=", "≥").replace(" -", " \N{MINUS SIGN}"),
        re.sub(r" ?([-+]|[<>]?=) ?", r"\1", SAMPLE).replace("1.5 L", "1.5L"),
        SAMPLE.replace(" + ", "\n +\n").replace("1.5 ", "1.5\n"),
        edited("1.5 LOUP", "2 * LOUP - - -.5 LOUP").replace("+ 10", "+ 4 + 6"),
        edited("FREE + 3 LIUI = 4", "FREE + 1 + LIUI + 2 LIUI = 5"),
        edited("- FREE + 7 MINUS <= 0", "0 >= - FREE + 7 MINUS"),
        edited("- FREE + 7 MINUS <= 0", "-Inf <= - FREE + 7 MINUS <= 0"),
        edited("= 4\n OPEN:", "= 4 OPEN :"),
        edited(" -1 <= LOUP <= 4", " LOUP <= 9\n LOUP >= -1\n 4 >= LOUP"),
        edited("FREE free", "+INFINITY >= FREE >= -1e30"),
        "\n".join("  " + line for line in SAMPLE.splitlines()),
        SAMPLE.replace("\n", " \\ End\n\n") + "\\ the last word",
        SAMPLE.replace(" ", "\t").replace("\n", "\r\n"),
        edited("\\Problem name: SAMPLE", "\\* SAMPLE *\\"),
    ],
)
def test_other_spellings_of_the_sample(text):
    assert differences(parse(text), read(PATH)) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_saved_forms(encoding):
    text = SAMPLE.replace("FIXED", "CAFÉ")
    assert differences(read(io.BytesIO(gzip.compress(text.encode(encoding)))), parse(text)) == []


def test_format_is_found_from_the_content_or_given(tmp_path):
    (tmp_path / "a.mps").write_text(SAMPLE)
    (tmp_path / "a.lp").write_text(PATH.with_suffix(".mps").read_text())
    assert differences(read(tmp_path / "a.mps"), read(tmp_path / "a.lp")) == []
    with pytest.raises(FormatError, match="expected an MPS section"):
        read(PATH, format="mps")
    with pytest.raises(FormatError, match="line 1"):
        read(tmp_path / "a.lp", format="lp")
    with pytest.raises(ValueError, match="format must be"):
        read(PATH, format="nl")
    (tmp_path / "a.lp").write_text("/* a model */\nmax: 3 x;\n")
    with pytest.raises(FormatError, match="lp_solve"):
        read(tmp_path / "a.lp")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (small("c: >= 1\n d: 0 x <= 2\n 12: x + x >= -inf"), None),
        (small("c: x >= 1\n c: y >= 1"), None),
        (small("c: 2x + 3e1y - - e1 >= - 2", objective=""), None),
        (small(rest="bounds\n x <= 5\n x free\n y = 1\nbinary\n y"), None),
        (small(rest="bounds\n x <= -2"), "'x' has a negative upper bound"),
        (small(rest="bounds\n -2 <= x <= 5\nbinary\n x"), "'x' keeps its bounds"),
        (small(rest="bounds\n z >= 1\ngeneral\n w"), "line 6: a column that is in neither.*'z'"),
        (small(rest="Bounds:\n x >= -1"), "line 5: with its colon, 'Bounds' names a row"),
        ("st\n c: x >= 1\nend", None),
    ],
)
def test_conventions_are_those_of_highs(text, warning, tmp_path):
    (path := tmp_path / "a.lp").write_text(text)
    with pytest.warns(FormatWarning, match=warning) if warning else warnings.catch_warnings():
        assert model_differences(read(path), highs_reading(path)) == []


def test_rows_without_a_label_get_an_unused_name():
    model = parse(small("x >= 1\n r0: y >= 1\n 3 >= 4\n - x <= 2"))
    assert model.row_names == ("r0_1", "r0", "r2", "r3")
    assert model.row_lower.tolist() == [1, 1, 1, -INF]


@pytest.mark.parametrize("name", ["bin", "end", "st", "max", "free", "x[1,2]", "e1", "..1", "é"])
def test_names_that_look_like_something_else(name):
    text = SAMPLE.replace("LIUI", name).replace("PLUSINT " + name, f"PLUSINT\n {name}\n")
    text = text.replace(f"2 <= {name} <= 9", f"{name} >= 2\n {name} <= 9")
    assert differences(parse(text), read(PATH)) == ["col_names"]
    assert differences(parse(SAMPLE.replace("EXACT", name)), read(PATH)) == ["row_names"]


def test_numbers_are_rounded_correctly():
    rng = random.Random(1)
    words = [f"{rng.uniform(0, 1e4):.{rng.randrange(25)}{rng.choice('fe')}}" for _ in range(2000)]
    words += ["1e-320", "1.7976931348623157e308", "0." + "0" * 400 + "1e400"]
    model = parse(small("", objective=" + ".join(f"{w} x{j}" for j, w in enumerate(words))))
    assert model.c.tolist() == [float(word) for word in words]


def test_special_ordered_sets():
    sets = [(kind, cols.tolist(), weights.tolist()) for kind, cols, weights in parse(WITH_SETS).sos]
    assert sets == [(1, [0, 2], [1, 2]), (2, [0, 5], [-4, 5])]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1.5", "1,5", "decimal point"),
        ("= 2.5", "= 2,5", "decimal point"),
        ("1.5", "1.5.2", "not a number"),
        ("1.5", "1 500", "but found '500'"),
        ("1.5", "NaN", "not a finite number"),
        ("+ 10", "+ inf", "not a finite number"),
        ("= 4\n O", "= nan\n O", "'nan' is not a number"),
        ("-1 <= LOUP", "NaN <= LOUP", "'NaN' is not a number"),
        ("1.5", "1e999", "not finite"),
        ("= 4\n O", "= 1e20\n O", "plus infinity"),
        ("SEMI <= 7", "SEMI <= -inf", "minus infinity"),
        ("+ 10", "+ [ LOUP ^ 3 ] / 2", "only power is 2"),
        ("3 LIUI", "3 LIUI * LOUP", "quadratic"),
        ("3 LIUI", "3 LIUI^2", "quadratic"),
        ("3 LIUI", "3 LI^UI", "a name cannot hold '\\^'"),
        ("= 4\n O", "= 1 -> LOUP <= 1\n O", "indicator"),
        ("= 4\n O", "= 4 LOUP\n O", "the end of the line"),
        ("= 4\n O", "= LOUP\n O", "expected a number"),
        ("= 4\n O", "= 4;\n O", "lp_solve"),
        ("FREE + 3", "FREE 3", "expected \\+, - or a comparison"),
        ("FIXED <= 7", "FIXED >= 7", "both be"),
        ("LIUI <= 9", "LIUI >= 9", "both be"),
        ("FREE free", "FREE fre", "a comparison or 'free'"),
        ("PLUSINT LIUI", "PLUSINT, LIUI", "cannot end"),
        ("PLUSINT LIUI", "PLUSINT bin LIUI", "must start its line"),
        ("Subject To", "Subjet To", "a section such as"),
        ("Maximize", "Maximze", "Minimize or Maximize"),
        ("Generals", "General Constraints", "general constraints"),
        ("Generals", "Minimize", "only once"),
        ("Generals", "Subject To", "one section"),
        ("End", "End x", "follows End"),
        ("End", "SOS S3:: LOUP:1\nEnd", "S1 or S2"),
        ("End", "SOS LOUP:1\nEnd", "must begin"),
        ("End", "SOS S1:: 12:1\nEnd", "unknown column '12'"),
        ("End", "SOS S1:: LOUP:1 LOUP:2\nEnd", "twice"),
        pytest.param("FIXED", "x" * 70000, "longer than the limit", id="long word"),
    ],
)
def test_error_names_file_line_and_cause(old, new, cause, tmp_path):
    (path := tmp_path / "bad.lp").write_text(edited(old, new))
    with pytest.raises(FormatError, match=cause) as caught:
        read(path)
    line = SAMPLE[: SAMPLE.index(old)].count("\n") + 1
    assert str(caught.value).startswith(f"{path}, line {line}: ")


def test_a_sum_that_overflows_is_refused():
    with pytest.raises(FormatError, match="must be finite"):
        parse(small("c: 1e308 x + 1e308 x >= 1"))


def test_every_truncation_is_refused():
    for end in range(WITH_SETS.index("Maximize") + 8, len(WITH_SETS) - 1):
        with pytest.raises(FormatError, match="truncated"):
            parse(WITH_SETS[:end])


def test_mutations_end_in_a_model_or_a_format_error():
    rng = random.Random(3)
    pieces = [*(bytes([byte]) for byte in b" \n\t\\:+-<=.,e[*\0\xff"), b"", b"e99", b"\nend\n"]
    outcomes = {read_mutated(WITH_SETS, pieces, rng) for _ in range(3000)}
    assert outcomes == {"model", "error"}


def test_a_comment_in_the_manner_of_mps_is_named():
    with pytest.raises(FormatError, match="line 1: in an LP file a comment starts with a back"):
        read(io.StringIO("* a diet\nMinimize\n x\nEnd\n"))
