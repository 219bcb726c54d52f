"""The example of each host runs, and is the one that its page shows."""

import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
START = "profit 550 from 10 chairs and 5 tables\none more board is worth 10\n"


@pytest.mark.parametrize(
    ("host", "last_line"),
    [
        ("scipy", "with that board, in whole pieces: 550\n"),
        ("pulp", "with that board, in whole pieces: 550\n"),
        ("cvxpy", "with that board: 560\n"),
    ],
)
def test_example(host, last_line, capsys):
    pytest.importorskip(host)
    example = ROOT / "examples" / f"with_{host}.py"
    runpy.run_path(str(example))
    assert capsys.readouterr().out == START + last_line
    code = example.read_text().split("\n", 2)[2]
    assert f"```python\n{code}```" in (ROOT / "docs" / f"{host}.md").read_text()
