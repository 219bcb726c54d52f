"""Flags, exit codes and the safety of files."""

import io
import json
import os
import re
import sys
from pathlib import Path

import pytest

from dropin_lp import __version__
from dropin_lp.core.options import OPTION_NAMES, Options
from dropin_lp.formats.results.solution_json import read_solutions
from dropin_lp.solve import route


@pytest.fixture
def options_used(monkeypatch):
    used, solve = [], route.solve

    def spy(model, options, *rest):
        used.append(options)
        return solve(model, options, *rest)

    monkeypatch.setattr(route, "solve", spy)
    return used


@pytest.mark.parametrize(
    ("line", "code", "summary"),
    [
        ("diet.mps", 0, "diet.mps: optimal, objective 174.708171206, "),
        ("whole.mps", 0, "whole.mps: optimal, objective 3, gap 0%, "),
        ("--maximise small.mps", 0, "small.mps: optimal, objective 9, "),
        ("infeasible.mps", 3, "infeasible.mps: infeasible, "),
        ("diet.mps --maximize", 4, "diet.mps: unbounded, "),
        ("diet.mps --iteration-limit 1", 5, "diet.mps: iteration_limit, 1 iteration, "),
    ],
)
def test_summary_and_exit_code(run, line, code, summary):
    result = run(f"solve {line}")
    assert (result.code, result.err) == (code, "")
    assert result.out.startswith(summary) and result.out.count("\n") == 1


def test_a_bad_file_does_not_stop_the_others(run):
    code, out, err = run("solve infeasible.mps broken.mps --json a.json absent.mps diet.mps")
    assert code == 1 and out.count("\n") == 2
    assert "broken.mps, line 6: '1,5'" in err and "absent.mps: No such file" in err
    assert [report.status for report in read_solutions("a.json")] == ["infeasible", "optimal"]


def test_several_data_sets(run):
    code, out, _ = run("solve two.mps --write-basis {name}.bas")
    assert code == 3
    assert re.fullmatch(r"two.mps #1 SMALL: optimal.*\ntwo.mps #2 NOWAY: infeasible.*\n", out)
    assert [Path(f"two-{k}.bas").read_text().split()[1] for k in (1, 2)] == ["SMALL", "NOWAY"]


def test_standard_input_and_output(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path("small.mps").read_bytes())))
    code, out, err = run("solve - --json - --verbose")
    assert code == 0 and json.loads(out)["problems"][0]["objective"] == 2.5
    assert "1 row, 1 column," in err and "-: optimal" in err


def test_every_native_option_has_a_flag(run, options_used):
    text = run("solve --help").out
    assert all(f"--{name.replace('_', '-')}" in text for name in OPTION_NAMES)
    run("solve diet.mps --no-crash --seed 7 --time-limit 1e3 --dual-pricing devex")
    assert options_used == [Options(crash=False, seed=7, time_limit=1000, dual_pricing="devex")]


def test_version(run):
    assert run("--version") == (0, f"dropin-lp {__version__}\n", "")


@pytest.mark.parametrize(
    ("line", "code", "cause"),
    [
        ("", 2, "examples:"),
        ("diet.mps", 2, "start with solve"),
        ("solve", 2, "FILE"),
        ("solve diet.mps --time-limt 3", 2, "did you mean --time-limit"),
        ("solve diet.mps --time-limit 1,5", 2, "must be a number"),
        ("solve diet.mps --time-limit nan", 2, "must be between"),
        ("solve diet.mps --algorithm best", 2, "invalid choice"),
        ("solve diet.mps --encoding klingon", 2, "no text encoding"),
        ("solve diet.mps --maximize --minimize", 2, "not allowed"),
        ("solve diet.mps --json ./diet.mps", 2, "is an input"),
        ("solve diet.mps --write-basis diet.mps", 2, "is an input"),
        ("solve diet.mps --control diet.ctl --csv diet.ctl", 2, "is an input"),
        ("solve diet.mps --read-basis b --json b", 2, "is an input"),
        ("solve diet.mps --read-basis {name}.b --json diet.b", 2, "is an input"),
        ("solve --json small.mps diet.mps", 2, "named as a model"),
        ("solve diet.mps --json a --csv a", 2, "taken by --json"),
        ("solve diet.mps --json - --csv -", 2, "taken by --json"),
        ("solve diet.mps small.mps --write-basis b", 2, "{name}"),
        ("solve two.mps --write-basis b", 2, "{name}"),
        ("solve diet.mps --write-basis -", 2, "name of a file"),
        ("solve diet.mps --json no/a.json", 1, "no folder"),
        ("solve diet.mps --write-basis .", 1, "is a folder"),
        ("solve diet.mps --read-basis absent", 1, "absent: No such file"),
        ("solve diet.mps --read-basis small.mps", 1, "small.mps, line 2"),
        ("solve diet.mps --control small.mps", 1, "small.mps, line 1"),
        ("solve .", 1, "directory"),
        ("convert diet.mps diet.mps", 2, "is an input"),
        ("convert diet.mps diet.txt", 2, "--to"),
        ("convert two.mps two.lp", 1, "2 models"),
        ("convert broken.mps small.mps", 1, "line 6"),
        ("info broken.mps", 1, "line 6"),
    ],
)
def test_a_mistake_is_named_and_changes_no_file(run, folder, line, code, cause):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    result = run(line)
    assert (result.code, result.out) == (code, "") and cause in result.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_two_files_of_one_name_do_not_share_a_basis_file(run):
    os.mkdir("other")
    os.rename("small.mps", "other/diet.mps")
    code, _, err = run("solve diet.mps other/diet.mps --write-basis {name}.bas")
    assert code == 2 and "taken by the basis of diet.mps" in err
    assert "DIETNAZA" in Path("diet.bas").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a file name that is no UTF-8")
def test_a_file_name_in_a_legacy_code_page(run):
    os.rename("diet.mps", "caf\udce9.mps")
    assert run("solve caf\udce9.mps --csv a.csv").code == 0
    assert "174.708" in Path("a.csv").read_text()


def test_an_input_is_known_under_another_name(run):
    os.link("diet.mps", "alias")
    assert run("solve diet.mps --csv alias").code == 2


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_costs_only_its_own_file(run):
    code, out, err = run("solve diet.mps --write-basis /dev/full --json a.json")
    assert code == 1 and "optimal" in out and "/dev/full: No space left" in err
    assert read_solutions("a.json")[0].status == "optimal"


def test_a_milp_has_neither_basis_nor_ranges(run):
    code, out, err = run("solve whole.mps --ranging --write-basis b")
    assert code == 0 and "COLUMNS" in out and "DUAL" not in out
    assert "no basis was written" in err and "no ranging" in err and not Path("b").exists()


def test_each_exec_has_its_own_keywords(run, options_used):
    code, out, err = run("solve diet.mps diet_limited.mps --control diet.ctl --seed 3")
    assert (code, err) == (0, "")
    assert out.count("COLUMNS") == out.count("sign of each entry") == 1
    assert options_used == [
        Options(iteration_limit=10000, seed=3),
        Options(primal_tolerance=1e-8, seed=3),
    ]


def test_control_file_dumps_and_restarts(run):
    Path("a.ctl").write_text("MAX\nDUMP\nBINOUT\nECHO\nELTAB\nMITRE 50\nEXEC\nPEND\n")
    Path("b.ctl").write_text("MAX\nRESTART\nMAXITS 1\nEXEC\nPEND\n")
    code, out, err = run("solve small.mps --control a.ctl")
    assert code == 0 and "ENDATA" in out and "NONZEROS" in out
    assert "a.ctl, line 6: MITRE has no counterpart" in err
    assert read_solutions("small.json")[0].objective == 9
    assert " UL x " in Path("small.bas").read_text()
    assert "objective 9, 0 iterations" in run("solve small.mps --control b.ctl").out
    assert "objective 2.5" in run("solve small.mps --control b.ctl --minimize").out
    assert "diet.bas: No such file" in run("solve diet.mps --control b.ctl").err


@pytest.mark.parametrize("files", ["diet.mps", "diet.mps two.mps"])
def test_the_execs_must_match_the_models(run, files):
    code, _, err = run(f"solve {files} --control diet.ctl")
    assert code == 1 and "diet.ctl has 2 EXEC lines" in err


def test_v_is_short_for_verbose(run):
    assert "dropin_lp: 1 row, 1 column," in run("solve -v small.mps").err
    assert "dropin_lp:" not in run("solve small.mps").err
    assert "dropin_lp:" not in run("solve -v --no-verbose small.mps").err
