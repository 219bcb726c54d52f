"""LINPROG's control file."""

import io
import math

import pytest

from dropin_lp.formats import FormatError, FormatWarning
from dropin_lp.formats.control import Step, read_control


def steps(text):
    return read_control(io.StringIO(text))


def test_the_example_of_the_linprog_report():
    assert steps("SOLUTION\nMAXITS 10000\nEXEC\nBINOUT\nDUMP\nEXEC\nPEND\n") == [
        Step({"SOLUTION"}, {"iteration_limit": 10000}),
        Step({"BINOUT", "DUMP"}),
    ]


@pytest.mark.parametrize(
    ("line", "options"),
    [
        ("MAXITS50", {"iteration_limit": 50}),
        ("MAXITS 0", {"iteration_limit": None}),
        ("  maxcpm\t120 ", {"time_limit": 7200}),
        ("MAXCPM 0", {"time_limit": math.inf}),
        ("LOGFRQ 10", {"verbose": True}),
        ("MSCALE= 0", {"scaling": False}),
        ("MSCALE 1", {"scaling": True, "scaling_mode": "rows"}),
        ("MSCALE 2", {"scaling": True, "scaling_mode": "columns"}),
        ("EPSCHC = 1.0E-9", {"dual_tolerance": 1e-9}),
        ("EPSFEA 1D-8", {"primal_tolerance": 1e-8}),
        ("* MAXITS 5", {}),
    ],
)
def test_values(line, options):
    assert steps(f"{line}\nEXEC\nPEND") == [Step(set(), options)]


@pytest.mark.parametrize("line", ["MITRE 50", "BIG 1E30", "EPSINA 1E-8", "ZERPIV 1", "LOGFRQ -10"])
def test_a_keyword_without_counterpart_is_named(line):
    with pytest.warns(FormatWarning, match=f"line 1: .*{line.split()[0]}.* no counterpart"):
        steps(f"{line}\nEXEC\nPEND")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("MAXX\nEXEC\nPEND", 1, "did you mean MAX"),
        ("MAX SOLUTION\nEXEC\nPEND", 1, "stands alone"),
        ("MAXITS\nEXEC\nPEND", 1, "whole number"),
        ("MAXITS 10,000\nEXEC\nPEND", 1, "whole number"),
        ("MAXITS -1\nEXEC\nPEND", 1, "negative"),
        ("MSCALE 4\nEXEC\nPEND", 1, "0, 1, 2 or 3"),
        ("EPSFEA 1,0E-8\nEXEC\nPEND", 1, "needs a number"),
        ("EPSFEA 1E-14\nEXEC\nPEND", 1, "EPSFEA: .* between 1e-10"),
        ("EXEC\nMAX\nPEND", 2, "no EXEC"),
        ("PEND", 1, "no EXEC"),
        ("MAX\nEXEC\n", None, "no PEND"),
    ],
)
def test_errors(text, line, cause):
    with pytest.raises(FormatError, match=cause) as caught:
        steps(text)
    assert caught.value.line == line
