import shutil
from pathlib import Path
from typing import NamedTuple

import pytest

from dropin_lp.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
SMALL = "NAME {}\nROWS\n N z\n G need\nCOLUMNS\n{}RHS\n r need 2.5\nBOUNDS\n UP b x {}\nENDATA\n"
COLUMN = " x z 1 need 1\n"
MODELS = {
    "small.mps": SMALL.format("SMALL", COLUMN, 9),
    "infeasible.mps": SMALL.format("NOWAY", COLUMN, 1),
    "whole.mps": SMALL.format("WHOLE", f" m 'MARKER' 'INTORG'\n{COLUMN} m 'MARKER' 'INTEND'\n", 9),
    "broken.mps": SMALL.format("BROKEN", " x z 1,5\n", 9),
}


class Result(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder, with the example files and some models of one row and one column."""
    for name in ("diet.mps", "diet_limited.mps", "diet.ctl", "pick.lp"):
        shutil.copy(EXAMPLES / name, tmp_path)
    for name, text in MODELS.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "two.mps").write_text(MODELS["small.mps"] + MODELS["infeasible.mps"])
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run(capsys):
    def run(line):
        return Result(main(line.split()), *capsys.readouterr())

    return run
