"""A forward slash: a comment, a part of a name, a division, or a sign of lp_solve's format."""

import io

import pytest

from compat_suite.checks.files import differences
from dropin_lp.formats import FormatError, FormatWarning, read

pytestmark = pytest.mark.filterwarnings("error")

PLAIN = (
    "Minimize\n cost: x\n + 2 km/h\nSubject To\n need: x + km/h >= 2\nBounds\n x <= 1\n"
    "Generals\n x\nSOS\n s: S2:: x:1 km/h:2\nEnd\n"
)


def parse(text):
    return read(io.StringIO(text))


@pytest.mark.parametrize("comment", ["/ a note", "/note", "// so;", "/", "/* a */", "/ a \\ b / c"])
@pytest.mark.parametrize("layout", ["{1}\n{0}\n", "{0}\n  {1}\n", "{0} {1}\n", "{0}\t{1}\r\n"])
def test_a_comment_may_stand_by_every_line(layout, comment):
    model = parse("".join(layout.format(line, comment) for line in PLAIN.splitlines()))
    assert differences(model, parse(PLAIN)) == [] and model.solve().objective == 3


def test_a_line_of_comment_may_hold_anything():
    assert differences(parse("/ 2 goods: x + y <= 3;\n" + PLAIN), parse(PLAIN)) == []


@pytest.mark.parametrize("term", ["x / 2", "x /.5", "x / -2", "x / (2)", "x / y + z", "x / y - z"])
def test_a_division_is_refused(term):
    with pytest.raises(FormatError, match="line 3: division is not supported"):
        parse("/ a note\n" + PLAIN.replace("cost: x", f"cost: {term}"))


@pytest.mark.parametrize("rhs", ["1/2", "1 / 2", "1 /2"])
def test_a_fraction_is_refused(rhs):
    with pytest.raises(FormatError, match="line 5: division is not supported"):
        parse(PLAIN.replace(">= 2", f">= {rhs}"))


def test_a_label_may_start_with_a_slash():
    assert parse(PLAIN.replace("need", "/need")).row_names == ("/need",)


@pytest.mark.parametrize(("old", "new"), [("need", "/need"), (">= 2", ">= 2 / x")])
def test_a_comment_that_looks_like_data_warns(old, new):
    with pytest.warns(FormatWarning, match="line 6: '/.*' is read as a comment"):
        parse("/ a note\n" + PLAIN.replace(old, new))


@pytest.mark.parametrize(
    "text",
    [
        "/* Objective function */\nmax: 3 x + 2 y;\n\n/* Constraints */\nc: x + y <= 4;\n",
        "// a model\nmin: ;\nc: x >= 1; // at least\nint x;\n",
        "/* over\n two lines */\nmax: 3 x;\n",
        "/* no objective */\nc: x + y <= 4;\n",
        PLAIN.replace(" need", " /* short */ need"),
    ],
)
def test_the_format_of_lp_solve_is_refused(text):
    with pytest.raises(FormatError, match="lp_solve"):
        parse(text)


def test_an_error_after_a_comment_names_its_own_line():
    with pytest.raises(FormatError, match="line 8: '1,5' is not a number"):
        parse("/ a note\n" + PLAIN.replace("<= 1", "<= 1,5"))
