"""A report's data, and its JSON and CSV forms."""

import csv
import io
import math
from pathlib import Path

import numpy as np
import pytest

from dropin_lp import Model, Solution, Status
from dropin_lp.formats import FormatError
from dropin_lp.formats.results.report import make_report
from dropin_lp.formats.results.report_text import report_text
from dropin_lp.formats.results.solution_csv import solutions_csv
from dropin_lp.formats.results.solution_json import read_solutions, solutions_json

SAMPLE = (Path(__file__).parents[1] / "sample_v1.json").read_text()


def report_of(model, solution=None, **more):
    return make_report(model, solution or model.solve(), "m.mps", 1e-7, **more)


def csv_lines(report):
    return list(csv.DictReader(io.StringIO(solutions_csv([report]), newline="")))


def test_version_1_stays_readable():
    diet, infeasible, whole = reports = read_solutions(io.StringIO(SAMPLE))
    assert (diet.status, diet.objective) == (Status.OPTIMAL, pytest.approx(174.70817120623))
    assert (diet.rows[0].dual, diet.rows[0].upper) == (pytest.approx(1.673151751), math.inf)
    assert diet.rows[2].lower_range == (-math.inf, pytest.approx(205.49125))
    assert list(map(str, infeasible.conflict.members)) == ["row need >= 2.5", "column x <= 1"]
    assert (whole.bound, whole.columns[0].activity, whole.columns[0].dual) == (3, 3, None)
    assert solutions_json(reports) == SAMPLE


def test_json_and_csv_keep_every_bit():
    rng = np.random.default_rng(0)
    model = Model(rng.random(8), rng.random((5, 8)), 1, col_names=[f'"é\\{j}' for j in range(8)])
    ranges = model.sensitivity()
    report = report_of(model, ranges.solution, ranges=ranges)
    assert read_solutions(io.StringIO(solutions_json([report]))) == [report]
    columns = csv_lines(report)[6:]
    assert [float(line["activity"]) for line in columns] == ranges.solution.x.tolist()
    assert [float(line["cost_from"]) for line in columns] == ranges.cost[:, 0].tolist()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SAMPLE[:500], "not valid JSON"),
        ("[]", "no solution file"),
        ("[" * 100_000, "not valid JSON"),
        (SAMPLE.replace('"version": 1', '"version": 2'), "version is 2"),
        (SAMPLE.replace('"rows"', '"lines"'), '"rows" is missing'),
        (SAMPLE.replace('"cost": 0.4', '"cost": "0.4"'), '"cost" is missing or has the wrong'),
        (SAMPLE.replace('"optimal"', '"fine"'), "'fine'"),
    ],
    ids=range(7),
)
def test_bad_json(text, cause):
    with pytest.raises(FormatError, match=cause):
        read_solutions(io.StringIO(text))


def test_unknown_keys_are_skipped():
    text = SAMPLE.replace('"name"', '"new": 1, "name"')
    assert solutions_json(read_solutions(io.StringIO(text))) == SAMPLE


def test_no_name_becomes_a_formula():
    names = ["=1+1", "+A1", "-x", "@SUM(A1)", " =x", "\t=x", "a;=x", "a\n=x", "x(1,-2)", "'q"]
    model = Model(np.ones(10), col_lower=-2, col_names=names, name="=name")
    lines = csv_lines(report_of(model))[1:]
    assert [line["name"] for line in lines] == [
        *("'=1+1", "'+A1", "'-x", "'@SUM(A1)", "' =x", "'\t'=x", "a;'=x", "a\n'=x"),
        *("x(1,-2)", "''q"),
    ]
    assert {(line["problem"], line["lower"], line["upper"]) for line in lines} == {
        ("'=name", "-2.0", "")
    }


def test_csv_marks_the_conflict():
    model = Model([1, 1], [[1, 0]], 2, None, 0, 1)
    lines = csv_lines(report_of(model, conflict=model.iis()))
    assert [line["conflict"] for line in lines] == ["", "lower", "upper", ""]


def test_the_largest_violation_spares_a_semi_continuous_zero():
    model = Model([1, 1], [[0, 1]], 3, None, [5, 0], 9, [2, 0], row_names=["need"])
    point = Solution(Status.OPTIMAL, 2.75, np.array([0, 2.75]), np.array([2.75]), nodes=0)
    assert "Largest violation of a limit: 0.25, in row need" in report_text(report_of(model, point))


def test_text_hides_no_small_number_and_sends_no_control_character():
    text = report_text(report_of(Model([2e-9], col_names=["\x1b[2J"])))
    assert "2.00000e-09" in text and "\x1b" not in text and r"\x1b[2J" in text
