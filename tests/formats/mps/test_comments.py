"""A field that starts with a dollar sign: a comment, or a name."""

import io

import pytest

from compat_suite.checks.files import differences
from dropin_lp import Model
from dropin_lp.formats import FormatError, read, read_all

pytestmark = pytest.mark.filterwarnings("error")

# Each line, and the column of the field in which the fixed format takes a comment.
LINES = [
    ("NAME          PLAN", 39),
    ("OBJSENSE", 14),
    ("    MAX", 14),
    ("OBJNAME", 0),
    ("    {cost:8}", 14),
    ("ROWS", 14),
    (" N  {cost:8}", 14),
    (" L  {cap:8}", 14),
    (" E  {mix:8}", 14),
    ("COLUMNS", 14),
    ("    {set:8}  'MARKER'                 'INTORG'", 49),
    ("    {x:8}  {cost:8}  2              {cap:8}  1", 64),
    ("    {set:8}  'MARKER'                 'INTEND'", 49),
    ("    {y:8}  {cap:8}  3", 39),
    ("    {y:8}  {mix:8}  4", 39),
    ("RHS", 14),
    ("    {set:8}  {cap:8}  9", 39),
    ("              {mix:8}  1", 39),
    ("RANGES", 14),
    ("    {set:8}  {mix:8}  5", 39),
    ("BOUNDS", 14),
    (" UP {set:8}  {x:8}  7", 39),
    (" MI {set:8}  {y:8}", 39),
    ("SOS", 14),
    (" S1 SOS       {set:8}  3", 39),
    ("    {x:8}  1", 39),
    ("    {set:8}  {y:8}  2", 39),
    ("ENDATA", 14),
]
SPELLINGS = {"plain": "{}", "dollar": "${}", "spaced": "a {}", "spaced dollar": "${} $z"}


def plan(spelling, comment=""):
    names = {name: spelling.format(name) for name in ("cost", "cap", "mix", "x", "y", "set")}
    lines = [line.format(**names).ljust(place) + comment * (place > 0) for line, place in LINES]
    return "\n".join(lines) + "\n"


def parse(text, **keywords):
    return read(io.StringIO(text), **keywords)


@pytest.mark.parametrize("format", [None, "fixed-mps"])
@pytest.mark.parametrize("spelling", SPELLINGS.values(), ids=SPELLINGS)
@pytest.mark.parametrize("comment", ["$t", "$tonnes, which runs over all the gaps", "$ 5", "$$"])
def test_a_comment_may_end_every_line(spelling, comment, format):
    model = parse(plan(spelling, comment), format=format)
    assert differences(model, parse(plan(spelling))) == []
    assert model.A.toarray().tolist() == [[1, 3], [0, 4]] and model.row_upper.tolist() == [9, 6]
    assert model.col_names[0] == spelling.format("x") and len(model.sos[0].cols) == 2


@pytest.mark.parametrize("spelling", ["{}", "${}"])
def test_comments_in_free_format(spelling):
    text = "\n".join(" ".join(line.split()) for line in plan(spelling, "$see below").splitlines())
    assert differences(parse(text), parse(plan(spelling))) == []


def test_a_comment_may_stand_for_the_rest_of_the_data():
    text = plan("{}").replace("RHS ", "    z         $unused\n              $alone\nRHS ")
    model = parse(text.replace("RANGES", "    set       $none\nRANGES"))
    assert model.col_names == ("x", "y", "z") and model.n_nonzeros == 3


def test_the_only_comment_may_be_in_a_set():
    text = plan("{}").replace("y         2", "y         2 $last")
    assert "$" in text and differences(parse(text), parse(plan("{}"))) == []


def test_an_entry_may_be_commented_out():
    assert parse(plan("{}").replace("2              cap", "2              $cap")).n_nonzeros == 2


def test_each_data_set_has_its_own_comments():
    models = read_all(io.StringIO(plan("{}", "$a") + plan("${}") + plan("{}", "$b")))
    assert [model.row_names[0] for model in models] == ["cap", "$cap", "cap"]


@pytest.mark.parametrize("comment", ["", "$note"])
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2              $cap", "2              $cup", r"unknown row '\$cup'"),
        ("$cap      9", "$cup      9", r"unknown row '\$cup'"),
        ("$cap      3", "$cap      $3", "COLUMNS must hold|not a number"),
        ("          $mix      1", "          $mix      $1", "whole data line|not a number"),
        ("$y        $mix", "$y        mux ", "unknown row 'mux'"),
        ("$set      $cap", "$set      cup ", "unknown row 'cup'"),
        ("$x        7", "$z        7", r"unknown column '\$z'"),
        ("$y        2", "$z        2", r"unknown column '\$z'"),
    ],
)
def test_a_mistake_is_not_taken_for_a_comment(old, new, message, comment):
    text = plan("${}", comment)
    with pytest.raises(FormatError, match=message) as caught:
        parse(text.replace(old, new))
    assert caught.value.line == text[: text.index(old)].count("\n") + 1


@pytest.mark.parametrize("format", ["mps", "fixed-mps"])
def test_names_with_dollars_are_written_and_read(format):
    names = {"row_names": ["$r", "a $b"], "col_names": ["$x", "$$"]}
    model, file = Model([1, 2], [[1, 2], [0, 0]], 1, 5, 0, 3, **names), io.StringIO()
    model.write(file, format=format)
    assert differences(parse(file.getvalue()), model) == []
