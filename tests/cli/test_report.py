"""The printed report, against the two examples in section 2.3 of the LINPROG report."""

import pytest

from dropin_lp import Model
from dropin_lp.formats.results.solution_json import read_solutions

FIRST = """
1 (objective) BS 174.70817 -174.70817 none none 1.00000
2 PROTEIN LL 65.00000 0 65.00000 none -1.67315
3 ENERGY LL 90.00000 0 90.00000 none -0.21401
4 CALCIUM BS 205.49125 -5.49125 200.00000 none 0
5 IRON LL 10.00000 0 10.00000 none -4.66926
6 VITAMINA BS 13621.59533 -8621.59533 5000.00000 none 0
7 POULTRY BS 250.48638 0.40000 0 none 0
8 SPINACH BS 183.85214 0.15000 0 none 0
9 POTATOES BS 469.35798 0.10000 0 none 0
"""
SECOND = """
1 (objective) BS 205.00000 -205.00000 none none 1.00000
2 PROTEIN LL 65.00000 0 65.00000 none -5.00000
A 3 ENERGY LL 90.00000 0 90.00000 120.00000 0
4 CALCIUM BS 511.31250 -311.31250 200.00000 none 0
5 IRON BS 16.48750 -6.48750 10.00000 none 0
6 VITAMINA BS 41222.50000 -36222.50000 5000.00000 none 0
7 POULTRY UL 200.00000 0.40000 0 200.00000 -0.60000
8 SPINACH BS 562.50000 0.15000 0 none 0
9 POTATOES BS 406.25000 0.10000 0 none 0
"""


def numbered_lines(text):
    return [line.split() for line in text.splitlines() if line.lstrip("A ")[:1].isdigit()]


@pytest.mark.parametrize(
    ("line", "printed"),
    # The second has two optimal vertices. LINPROG's is the one that the primal method finds.
    [("diet.mps", FIRST), ("diet_limited.mps --algorithm primal", SECOND)],
    ids=["first", "second"],
)
def test_linprogs_figures(run, line, printed):
    assert numbered_lines(run(f"solve {line} --report").out) == numbered_lines(printed)


def test_either_optimum_of_the_second_example_is_marked(run):
    lines = numbered_lines(run("solve diet_limited.mps --report").out)
    assert [line[2] for line in lines if line[0] == "A"] == ["ENERGY"]
    assert lines[0] == numbered_lines(SECOND)[0]


@pytest.mark.parametrize("flags", ["", "--write-basis b"])
def test_ranging_of_a_maximisation(run, flags):
    workshop = Model([30, 50], [[1, 3], [2, 2]], None, [25, 30], maximize=True)
    workshop.write("shop.mps")
    out = run(f"solve shop.mps --ranging --report --json a.json {flags}").out
    (report,) = read_solutions("a.json")
    assert report.columns[1].cost_range == pytest.approx((30, 90))
    assert report.rows[0].upper_range == pytest.approx((15, 45))
    assert report.rows[0].dual == pytest.approx(10)
    assert numbered_lines(out)[1][-1] == "-10.00000"
    assert numbered_lines(out)[-1][3:5] == ["30.00000", "90.00000"]


def test_an_infeasible_model_shows_its_conflict(run):
    out = run("solve infeasible.mps --report").out
    assert "row need >= 2.5\n  column x <= 1\n" in out and "ROWS" not in out


def test_an_unbounded_model_shows_its_ray(run):
    out = run("solve diet.mps --report --maximize").out
    assert any(line[-1] == "1.00000" for line in numbered_lines(out.partition("RAY")[2]))


def test_a_solve_without_a_point_has_no_figures(run):
    out = run("solve diet.mps --report --iteration-limit 1").out
    assert "STATUS     iteration_limit" in out and not numbered_lines(out)


def test_a_broken_off_explanation_keeps_the_answer(run, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Model, "iis", interrupt)
    assert run("solve infeasible.mps diet.mps --json a.json").code == 130
    assert [(r.status, r.conflict) for r in read_solutions("a.json")] == [("infeasible", None)]
