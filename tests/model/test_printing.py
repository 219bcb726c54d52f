"""Results as text, as HTML and in pandas."""

import copy
import pickle
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx
from scipy.sparse import eye_array

from dropin_lp import Conflict, Indicator, Model, Sensitivity, Solution, Sos, Status
from dropin_lp.formats.results.report import make_report
from dropin_lp.formats.results.report_text import report_text

HOSTILE = ["<script>alert(1)</script>", "a & \"b\" '$c$'", "two\nlines\x1b[2J"]
ESCAPED = [*HOSTILE[:2], r"two\nlines\x1b[2J"]


def shop(cols=("chairs", "tables", "stools"), rows=("boards", "hours"), **more):
    arrays = [30, 50, 15], [[1, 3, 1], [2, 2, 1]]
    return Model(*arrays, row_upper=[25, 30], maximize=True, row_names=rows, col_names=cols, **more)


def too_much_asked(names):
    return Model(
        np.ones(len(names)), [np.ones(len(names))], 2 * len(names), None, 0, 1, col_names=names
    )


def html_tables(item):
    """Parsing it as XML shows that it is well-formed too."""
    root = ElementTree.fromstring(item._repr_html_().replace("<br>", "<br/>"))
    assert {node.tag for node in root.iter()} <= set(
        "div p b i br table thead tbody tr th td".split()
    )
    return [[[cell.text for cell in line] for line in t.iter("tr")] for t in root.iter("table")]


def test_a_solution_has_the_same_tables_as_text_and_as_html():
    solution = shop().solve()
    columns, rows = html_tables(solution)
    assert columns[0] == ["column", "value", "reduced cost"] and columns[3] == ["stools", "0", "-5"]
    assert rows == [["row", "activity", "dual"], ["boards", "25", "10"], ["hours", "30", "10"]]
    _, *texts = str(solution).split("\n\n")
    assert [[re.split("  +", line) for line in t.split("\n")] for t in texts] == [columns, rows]


def test_names_are_escaped():
    model = shop(HOSTILE, name=HOSTILE[2])
    for item in (model.solve(), model.sensitivity()):
        assert [line[0] for line in html_tables(item)[0][1:]] == ESCAPED
        assert all(name in str(item) for name in ESCAPED)
        assert list(item.to_pandas().index) == HOSTILE
    conflict = too_much_asked(HOSTILE).iis()
    assert [line[1] for line in html_tables(conflict)[0][2:]] == ESCAPED
    assert "\x1b" not in f"{conflict} {conflict.members[-1]} {model}"


def test_a_huge_model_prints_briefly_and_shows_its_nonzeros():
    n = 20_000
    names, needs = [f"{'long_' * 40}{k}" for k in range(n)], np.arange(n) % 500 == 499
    model = Model(needs, eye_array(n), needs, row_names=names, col_names=names)
    solution, ranges = model.solve(), model.sensitivity()
    for item in (model, solution, ranges):
        assert len(repr(item)) < 120 and len(str(item)) < 6000
    for item in (solution, ranges):
        assert len(item._repr_html_()) < 20_000
        assert [line[0].split("_")[-1] for line in html_tables(item)[0][1:3]] == ["499", "999"]
        assert "Not shown: 20 more columns, and 19960 columns with value 0." in str(item)
    assert solution.to_text().count(names[-1]) == 2 and "Not shown" not in solution.to_text()
    assert "Not shown: 1 more column, and" in solution.to_text(39)


def test_a_long_conflict_is_cut_short_but_not_in_the_report():
    model = too_much_asked([f"x{k}" for k in range(100)])
    conflict = model.iis()
    assert repr(conflict) == "<Conflict of 101 bounds (irreducible): in 1 row and 100 columns>"
    assert "x99" not in str(conflict) and "Not shown: 81 more bounds" in str(conflict)
    assert len(html_tables(conflict)[0]) == 1 + 20
    report = make_report(model, model.solve(), "file", 1e-7, conflict=conflict)
    assert all("\n  column x99 <= 1" in text for text in (conflict.to_text(), report_text(report)))


def test_a_long_ranking_prints_briefly():
    best = Model(2.0 ** np.arange(8), col_upper=1, integrality=1).best_solutions(50)
    assert repr(best) == "<BestSolutions, optimal: objectives [0, 1, 2, 3, 4, 5, ... 44 more]>"
    assert html_tables(best)[0][4][:2] == ["4", "3"] and "30 more solutions" in str(best)
    assert str(Model([1], None, None, None, 0.2, 0.8, 1).best_solutions(2)).endswith("infeasible")


@pytest.mark.parametrize(
    ("solution", "words"),
    [
        (too_much_asked("ab").solve(), ["infeasible", "iis()", "farkas"]),
        (Model([-1, 0], [[1, -1]], row_upper=1).solve(), ["unbounded", "value  ray"]),
        (shop(integrality=1).solve(), ["bound 550, gap 0%", "node"]),
        (shop(integrality=1).solve(time_limit=0), ["time_limit", "without a feasible point"]),
        (Model([1], [[3]], 1, col_names="z").solve(exact=True), ["Exact: objective 1/3", "\nz "]),
        (Solution(Status.OPTIMAL, 1.0, np.ones(1), doubt="a < b"), ["Not sure: a"]),
        (Model([]).solve(), ["optimal, objective 0"]),
    ],
)
def test_each_outcome_prints(solution, words):
    assert all(word in str(solution) for word in words)
    assert len(html_tables(solution)) == str(solution).count("\n\n")
    assert str(pickle.loads(pickle.dumps(solution))) == str(solution)


def test_a_model_says_what_it_holds():
    extras = {"sos": [Sos(1, [1, 2])], "indicators": [Indicator(0, 0)], "name": "shop"}
    assert repr(shop(integrality=[1, 2, 3], col_upper=1, **extras)) == (
        "<Model 'shop': 2 rows, 3 columns, 6 nonzeros, 2 integer, 2 semi-continuous, 1 SOS, "
        "1 indicator, maximise>"
    )


def test_ranging_shows_the_bound_that_matters():
    model = Model([1, 2, 3], np.eye(3), [1, -9, 4], [9, 1, 4], [0, 0, 0])
    model.set_costs(1, -2)
    rows = html_tables(model.sensitivity())[1][1:]
    assert [line[3:] for line in rows] == [
        [">=", "1", "0", "9"],
        ["<=", "1", "0", "inf"],
        ["=", "4", "0", "inf"],
    ]


def test_frames_are_by_name_and_outlast_edits():
    model = shop()
    solution, ranges = model.solve(), model.sensitivity()
    model.delete_cols("chairs")
    model.set_row_bounds("boards", None, 1)
    frame = solution.to_pandas()
    assert frame["value"].to_dict() == approx({"chairs": 10, "tables": 5, "stools": 0})
    assert frame.loc["stools", "basis"] == "at lower"
    assert solution.to_pandas("rows").loc["hours", "dual"] == approx(10)
    costs = ranges.to_pandas().loc["tables", ["cost_from", "cost", "cost_to"]]
    assert costs.tolist() == approx([30, 50, 90])
    rows = ranges.to_pandas("rows")
    assert rows.loc["boards", ["upper_from", "upper", "upper_to"]].tolist() == approx([15, 25, 45])
    frame.iloc[0, 0] = rows.iloc[0, 0] = -1.0
    assert (solution.x[0], ranges.solution.row_activity[0]) == approx((10, 25))


def test_frames_without_names_have_numbers():
    assert list(shop(None, None).solve().to_pandas().index) == [0, 1, 2]
    frame = too_much_asked("ab").iis().to_pandas()
    assert frame["bound"].to_dict() == {0: 4, "a": 1, "b": 1}
    assert Conflict((), True, False, None).to_pandas().empty


def test_a_sensitivity_made_from_its_public_fields_prints():
    ranges = copy.copy(shop().sensitivity())
    fields = "cost", "row_lower", "row_upper", "col_lower", "col_upper", "solution"
    remade = Sensitivity(*(getattr(ranges, field) for field in fields))
    assert html_tables(remade)[0][2] == ["tables", "5", "0", "-", "30", "90"]


def test_wrong_requests_are_explained():
    solution = shop().solve()
    with pytest.raises(ValueError, match="'columns' or 'rows', not 'cols'"):
        solution.to_pandas("cols")
    with pytest.raises(ValueError, match="no values for its columns: its status is infeasible"):
        too_much_asked("ab").solve().to_pandas()
    with pytest.raises(ValueError, match="at least 0"):
        solution.to_text(-1)
    with pytest.raises(TypeError, match="integer or None"):
        solution.to_text("all")
    with pytest.raises(ValueError, match="only the solve of a MILP"):
        solution.plot()


def test_pandas_and_matplotlib_are_optional():
    code = """if True:
        import sys
        sys.modules["pandas"] = sys.modules["matplotlib"] = None
        from dropin_lp import Model
        solution = Model([1], col_lower=0.5, integrality=1).solve()
        print(solution, solution._repr_html_(), solution.history)
        for call in solution.to_pandas, solution.plot:
            try:
                call()
            except ImportError as error:
                print(error)
    """
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert re.search(r"to_pandas\(\) needs pandas.*pip install pandas", printed)
    assert re.search(r"plot\(\) needs matplotlib.*pip install matplotlib", printed)
