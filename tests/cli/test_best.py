"""``solve --best``, and the command on a model with indicators."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from dropin_lp import Model
from dropin_lp.formats import read_solutions
from tests.adapters.pulp_problems import random_problem

RANKED = [9, 8, 7, 5, 4, 3, 0]


@pytest.fixture(autouse=True)
def models(folder):
    shutil.copy(Path(__file__).parents[1] / "formats" / "sample_indicators.lp", "plant.lp")


def table_of(out):
    return [line.split() for line in out.splitlines()[2:-1]]


def test_the_table(run):
    code, out, _ = run("solve pick.lp --best 3 --threads 2")
    assert out.startswith("pick.lp: optimal, objective 9,")
    assert (code, table_of(out)) == (0, [["1", "9"], ["2", "8", "2"], ["3", "7", "2"]])
    assert out.endswith("is better than the last.\n")


@pytest.mark.parametrize(
    ("flags", "count", "end"),
    [("", 7, "integer values.\n"), ("--within 0.25", 3, "within 25% of the optimum.\n")],
)
def test_a_short_list_says_that_it_is_complete(run, flags, count, end):
    code, out, _ = run(f"solve pick.lp --best 20 {flags}")
    assert (code, [int(line[1]) for line in table_of(out)]) == (0, RANKED[:count])
    assert out.endswith(end)


def test_each_solution_has_its_report(run):
    out = run("solve pick.lp --best 3 --report --json a.json --csv a.csv").out
    assert "RANK       3" in out
    reports = read_solutions("a.json")
    assert [(report.rank, report.objective) for report in reports] == [(1, 9), (2, 8), (3, 7)]
    assert [column.activity for column in reports[2].columns] == [0, 1, 1]
    lines = csv.DictReader(Path("a.csv").read_text().splitlines())
    found = [(line["rank"], line["activity"]) for line in lines if line["name"] == "a"]
    assert found == [("1", "1.0"), ("2", "1.0"), ("3", "0.0")]


def test_without_the_flag_the_files_have_no_rank(run):
    run("solve pick.lp --json a.json --csv a.csv")
    assert "rank" not in json.loads(Path("a.json").read_text())["problems"][0]
    assert "rank" not in Path("a.csv").read_text()


def test_a_limit_is_stated(run):
    random_problem("Integer").writeLP("hard.lp")
    code, out, _ = run("solve hard.lp --best 50 --node-limit 3 --json a.json")
    assert code == 5 and "cut short (node_limit)" in out
    assert {report.status for report in read_solutions("a.json")} == {"node_limit"}


def test_ctrl_c_keeps_the_best_point(run, monkeypatch):
    original = Model.best_solutions

    def interrupted(*arguments, **options):
        original(*arguments, **options)
        raise KeyboardInterrupt

    monkeypatch.setattr(Model, "best_solutions", interrupted)
    code, out, _ = run("solve pick.lp --best 3")
    assert (code, table_of(out)) == (130, [["1", "9"]])
    assert "cut short (interrupted)" in out


def test_an_lp_has_one_solution_and_an_infeasible_milp_none(run):
    code, out, _ = run("solve small.mps --best 3")
    assert (code, table_of(out)) == (0, [["1", "2.5"]])
    Path("none.lp").write_text(Path("pick.lp").read_text().replace("<= 2", "= 1.5"))
    code, out, _ = run("solve none.lp --best 3 --report")
    assert code == 3 and "CONFLICT" in out and "RANK" not in out


@pytest.mark.parametrize("flags", ["--best 0", "--best 1.5", "--within 0.1", "--best 2 --within x"])
def test_wrong_flags(run, flags):
    code, _, err = run(f"solve pick.lp {flags}")
    assert code == 2 and flags.split()[-2] in err


def test_a_row_that_is_switched_off_is_not_violated(run):
    code, out, _ = run("solve plant.lp --report --json a.json")
    (report,) = read_solutions("a.json")
    shut = report.rows[1]
    assert (code, report.objective, report.violation.amount) == (0, 23, 0)
    assert (shut.status, shut.activity, shut.upper, shut.slack) == ("OFF", 10, 0, None)
    assert "OFF: the row's indicator is off" in out


def test_info_and_convert_know_indicators(run):
    assert run("convert plant.lp plant.mps").code == 0
    assert "  Indicators     3\n" in run("info plant.mps").out
