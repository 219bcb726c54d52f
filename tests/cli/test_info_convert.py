"""The commands that do not solve."""

import gzip
from pathlib import Path

import numpy as np
import pytest

from compat_suite.judge import referee
from dropin_lp import Model, read
from dropin_lp.cli.picture import picture
from dropin_lp.formats import read_all

INF = np.inf


def test_info_tells_the_kinds_apart(run):
    bounds = [0, 0, -INF, 2], [1, 5, INF, 2]
    matrix = [[1, 2, 0, 0], [0, 3, 0, -4], [0, 0, 0, 0]]
    Model([1, 0, 0, 0], matrix, [1, 0, -INF], [1, 7, 3], *bounds, [1, 1, 0, 0]).write("m.mps")
    code, out, _ = run("info m.mps --counts")
    assert code == 0 and "Warning" not in out
    assert {" ".join(line.split()) for line in out.splitlines()} >= {
        "Problem MILP, minimise",
        "Rows 3 (1 equal, 1 at most, 1 ranged)",
        "Columns 4 (2 continuous, 1 binary, 1 integer)",
        "Column bounds 4 (1 fixed, 2 boxed, 1 free)",
        "Nonzeros 4 (33.3% dense)",
        "In a row 0 to 2 nonzeros, mean 1.3, 1 empty",
        "|Entries| 1 to 4",
    }
    assert [line.split()[1] for line in out.splitlines()[-4:]] == ["1", "2", "0", "1"]


def test_bad_scaling_is_named(run):
    Model([1, 1], [[1e-5, 1e5]], 1).write("m.mps")
    assert "badly scaled: entries from 1e-05 to 1e+05" in run("info m.mps").out


def test_a_model_without_rows(run):
    Model([1]).write("m.mps")
    assert "no matrix" in run("info m.mps --picture --counts --echo").out
    assert run("solve m.mps --ranging --write-basis b").code == 0


def test_pictures():
    assert picture(Model([0, 0], [[1, 0], [-2, 3]]))[2:4] == ["|+ | r0", "|-+| r1"]
    lines = picture(Model(np.zeros(80), np.eye(80)))[2:-1]
    assert lines == [f"|{' ' * k}#{' ' * (39 - k)}|" for k in range(40)]


@pytest.mark.parametrize("target", ["a.lp", "a.MPS", "a.lp.xz", "a.txt --to fixed-mps"])
def test_a_converted_model_is_the_same(run, target):
    assert run(f"convert diet.mps {target}") == (0, "", "")
    assert referee.model_differences(read(target.split()[0]), read("diet.mps")) == []


def test_convert_packs_and_prints(run):
    run("convert diet.mps a.lp.gz")
    text = run("convert diet.mps - --to lp").out
    assert "subject to" in text.lower()
    assert gzip.decompress(Path("a.lp.gz").read_bytes()).decode() == text


def test_convert_keeps_every_data_set(run):
    run("convert two.mps a.mps")
    assert [model.name for model in read_all("a.mps")] == ["SMALL", "NOWAY"]
