"""The command that times ``auto``."""

import sys
from dataclasses import replace

import pytest

from compat_suite.benchmarks import auto_choice
from compat_suite.cli import main

ARGUMENTS = ["auto-choice", "generated", "--only", "ties-1", "ties-20"]


def test_the_ratio_is_to_the_better_method(monkeypatch, capsys):
    solve, seconds = auto_choice.timed_solve, {"auto": 0.6, "dual": 0.9, "ipm": 0.4}

    def timed(model, options):
        return replace(solve(model, options), seconds=seconds[options.get("algorithm", "auto")])

    monkeypatch.setattr(auto_choice, "timed_solve", timed)
    assert main(ARGUMENTS) == 0
    assert "generated   1.500" in capsys.readouterr().out


def test_a_disagreement_fails(monkeypatch):
    solve = auto_choice.timed_solve

    def spoilt(model, options):
        solution = solve(model, options)
        solution.objective += options.get("algorithm", "auto") == "auto"
        return solution

    monkeypatch.setattr(auto_choice, "timed_solve", spoilt)
    assert main(ARGUMENTS) == 1


def test_an_unknown_set_is_refused():
    with pytest.raises(SystemExit, match="2"):
        sys.exit(main(["auto-choice", "nothing"]))
