"""The examples of the native interface run, and print what is known to be right."""

import itertools
import runpy
from pathlib import Path

import numpy as np
import pytest

from compat_suite.judge import referee
from dropin_lp import Model

ROOT = Path(__file__).parents[1]


def test_cutting_stock(capsys):
    """452.25 is the optimum of the LP with every pattern, so 453 whole rolls cannot be beaten."""
    example = runpy.run_path(str(ROOT / "examples" / "cutting_stock.py"))
    counts = np.array(list(itertools.product(range(8), repeat=4)))
    patterns = counts[counts @ example["widths"] <= example["ROLL"]]
    full = referee.solve(Model(np.ones(len(patterns)), patterns.T, example["orders"]))
    assert full.objective == pytest.approx(452.25)
    assert capsys.readouterr().out == "no plan needs fewer than 452.25 rolls\nin whole rolls: 453\n"


def test_scenario_sweep(capsys):
    runpy.run_path(str(ROOT / "examples" / "scenario_sweep.py"))
    assert capsys.readouterr().out.splitlines() == [
        "5 boards: infeasible",
        "15 boards: profit 450",
        "25 boards: profit 550",
        "35 boards: profit 650",
        "45 boards: profit 750",
        "55 boards: profit 750",
    ]


def test_diet(capsys):
    runpy.run_path(str(ROOT / "examples" / "diet.py"), run_name="__main__")
    assert capsys.readouterr().out.startswith("optimal: 1.78 a day")


def test_the_guide_shows_the_efficient_frontier():
    """So it is run, and its output checked, with the manual."""
    code = (ROOT / "examples/efficient_frontier.py").read_text().split("\n", 2)[2]
    assert f"```python\n{code}```" in (ROOT / "docs/guide/quadratic.md").read_text()
