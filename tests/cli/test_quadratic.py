"""The command on a quadratic objective."""

import json
import shutil
from pathlib import Path

import pytest

from dropin_lp import read

SAMPLE = Path(__file__).parents[1] / "formats/sample_quadratic.mps"


@pytest.fixture(autouse=True)
def _sample(folder):
    shutil.copy(SAMPLE, "fit.qps")


def test_the_report_and_the_json_carry_the_answer(run):
    code, out, _ = run("solve fit.qps --json fit.json --report --write-solution fit.sol")
    (stored,) = json.loads(Path("fit.json").read_text())["problems"]
    assert code == 0 and stored["objective"] == pytest.approx(4) and "optimal" in out
    assert [col["activity"] for col in stored["columns"]] == pytest.approx([1, 0, 0.5])
    assert [col["dual"] for col in stored["columns"]] == pytest.approx([0, 2, 0])
    assert [col["status"] for col in stored["columns"]] == ["IN", "LL", "IN"]
    assert "alternative" not in stored["columns"][0]
    assert run("verify fit.qps fit.sol").out.endswith("objective 4\n")


def test_info_and_convert(run):
    assert "QP, minimise" in run("info fit.qps").out
    assert run("convert fit.qps fit.lp").code == run("convert fit.lp back.qps").code == 0
    assert (read("back.qps").Q != read(SAMPLE).Q).nnz == 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--exact", "linear objective"),
        ("--maximize", "not concave"),
        ("--ranging --report", "no ranging"),
        ("--write-basis fit.bas", "only an LP has one"),
    ],
)
def test_what_a_qp_lacks_is_said(run, flags, message):
    assert message in run(f"solve fit.qps {flags}").err
