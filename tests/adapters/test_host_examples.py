"""The example of each host runs, and is the one that its page shows."""

from pathlib import Path

import pytest

import dropin_lp
from compat_suite.hosts.pulp_versions import CAN_EDIT, as_written_for_this_pulp

ROOT = Path(__file__).parents[2]
START = "profit 550 from 10 chairs and 5 tables\none more board is worth 10\n"


@pytest.mark.parametrize(
    ("host", "last_line"),
    [
        ("scipy", "with that board, in whole pieces: 550\n"),
        ("pulp", "with that board, in whole pieces: 550\n"),
        ("cvxpy", "with that board: 560\n"),
        ("pyomo", "with that board: 560\n"),
    ],
)
def test_example(host, last_line, capsys):
    pytest.importorskip(host)
    if host == "pulp" and not CAN_EDIT:
        pytest.skip("this PuLP cannot change a right side")
    example = ROOT / "examples" / f"with_{host}.py"
    try:
        exec(as_written_for_this_pulp(example.read_text()), {})
    finally:
        dropin_lp.uninstall()
    assert capsys.readouterr().out == START + last_line
    code = example.read_text().split("\n", 2)[2]
    assert f"```python\n{code}```" in (ROOT / "docs/guide" / f"{host}.md").read_text()
