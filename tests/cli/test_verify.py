"""``solve --exact`` and ``verify``."""

import json
import shutil
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from dropin_lp import Model
from dropin_lp.formats import read_solutions

SAMPLES = Path(__file__).parents[1] / "formats"


@pytest.mark.parametrize(
    ("file", "flags", "said"),
    [
        ("diet.mps", "--ranging", "proven optimal"),
        ("small.mps", "--report", "objective 5/2, proven optimal"),
        ("infeasible.mps", "", "proven infeasible"),
        ("whole.mps", "", "objective 3, the point is proven feasible; the bound"),
        ("two.mps", "", "proven infeasible"),
    ],
)
def test_what_solve_stores_is_verified(run, file, flags, said):
    solved = run(f"solve {file} --exact --json a.json {flags}")
    assert said in solved.out and solved.err == ""
    code, out, _ = run(f"verify {file} a.json")
    assert code == 0 and "verified" in out and said in out


def test_the_answer_is_picked_from_those_of_a_whole_run(run):
    run("solve diet.mps small.mps --exact --json a.json")
    assert run("verify ./small.mps a.json").code == 0
    code, _, err = run("verify whole.mps a.json")
    assert code == 1 and "0 answers for it, of 2" in err


def test_another_model_or_sense_is_rejected(run):
    run("solve small.mps --exact --maximize --json a.json")
    assert run("verify small.mps a.json --maximize").code == 0
    for file, cause in (("small.mps", "give --maximize"), ("diet.mps", "other rows or columns")):
        code, out, _ = run(f"verify {file} a.json")
        assert code == 7 and cause in out
    assert run("verify infeasible.mps a.json --maximize").code == 7


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ('"x": ["5/2"]', '"x": ["2"]', 7),
        ('"objective": "5/2"', '"objective": "249999999999999999999/100000000000000000000"', 7),
        ('"objective": 2.5', '"objective": 2.4', 7),
        ('"activity": 2.5', '"activity": 2.4', 7),
        ('\n  "status": "optimal"', '\n  "status": "infeasible"', 7),
        ('\n   "status": "optimal"', '\n   "status": "feasible"', 7),
        ('\n   "status": "optimal"', '\n   "status": ["optimal"]', 1),
        ('"x": ["5/2"]', '"x": ["5/0"]', 1),
        ('"x": ["5/2"]', '"x": [2.5]', 1),
        ('"x": ["5/2"]', '"x": "5/2"', 1),
    ],
)
def test_a_changed_file_is_not_verified(run, folder, old, new, code):
    run("solve small.mps --exact --json a.json")
    text = (folder / "a.json").read_text()
    assert old in text
    (folder / "a.json").write_text(text.replace(old, new))
    assert run("verify small.mps a.json").code == code


def test_a_file_without_an_exact_answer_says_how_to_get_one(run, folder):
    run("solve small.mps --json a.json")
    assert "exact" not in json.loads((folder / "a.json").read_text())["problems"][0]
    code, _, err = run("verify small.mps a.json")
    assert code == 1 and "solve it with --exact" in err


def test_numbers_of_many_thousand_digits_are_stored_and_verified(run):
    n, ratio = 300, 0.9876543210987654
    Model(np.eye(n)[-1], np.eye(n) - ratio * np.eye(n, k=-1), 1, 1).write("long.lp")
    assert run("solve long.lp --exact --json a.json").code == run("verify long.lp a.json").code == 0
    exact = Fraction(repr(ratio))
    assert read_solutions("a.json")[0].exact.objective == (1 - exact**n) / (1 - exact)


def test_the_stored_sample_is_still_verified(run):
    shutil.copy(SAMPLES / "sample_v1_exact.json", "a.json")
    assert run("verify diet.mps a.json").code == 0


def test_a_doubt_is_a_warning_and_is_stored(run):
    Model([1], [[1], [1]], [1, -np.inf], [np.inf, 1 - 1e-9]).write("barely.lp")
    code, out, err = run("solve barely.lp --json a.json --report")
    assert code == 0 and "--exact settles it" in err and "NOT SURE" in out
    assert "not exactly" in read_solutions("a.json")[0].doubt
    code, out, err = run("solve barely.lp --exact --report")
    assert (code, err) == (3, "") and "CONFLICT" in out


def test_a_ranking_is_not_proven(run):
    code, _, err = run("solve whole.mps --exact --best 2")
    assert code == 2 and "--exact does not go with --best" in err
