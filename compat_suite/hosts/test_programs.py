"""A slice of the campaign through the hosts, and what its driver does with a fault."""

from __future__ import annotations

import sys
from types import SimpleNamespace

import numpy as np
import pytest

from compat_suite.hosts.programs import driver
from compat_suite.hosts.programs.arrays import Arrays
from compat_suite.hosts.programs.verdict import Show, WrongAnswer, require

SLICE = 150
SLICE_OF = {"linopy": 15, "pyomo": 40, "optlang": 60, "highspy": 60}  # whose programs are slow


@pytest.mark.parametrize("host", driver.HOSTS)
def test_slice(host: str) -> None:
    pytest.importorskip(host)
    count = SLICE_OF.get(host, SLICE)
    tally = driver.run(0, count, [host])
    assert tally.faults == []
    assert tally.counts[host].total() == count


def test_pyomos_referee_is_not_given_the_crossed_bounds_of_an_unused_variable() -> None:
    pytest.importorskip("pyomo")
    from compat_suite.hosts.programs import pyomo_referee, pyomo_writer

    bounds, no_rows = (np.array([3.0, 2]), np.array([4.0, 1])), np.zeros(0)
    arrays = Arrays(
        np.array([1.0, 0]), np.zeros((0, 2)), no_rows, no_rows, *bounds, np.zeros(2, int)
    )
    writer = pyomo_writer.Writer(np.random.default_rng(0), arrays)
    writer.objective.expr = writer.x[0]
    assert pyomo_referee.minimum(writer.stated(), []) == 3


def _toss(rng: np.random.Generator, show: Show) -> str:
    face = int(rng.integers(3))
    show(f"face {face}")
    require(face != 1, "one")
    return str(2 // face)


@pytest.fixture
def _dice(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(driver, "HOSTS", ("dice",))
    module = SimpleNamespace(run_program=_toss)
    monkeypatch.setitem(sys.modules, f"{driver.__package__}.dice_programs", module)


@pytest.mark.usefixtures("_dice")
def test_faults_are_counted_and_can_be_reproduced(capsys: pytest.CaptureFixture[str]) -> None:
    tally = driver.run(5, 30, ["dice"])
    assert set(tally.counts["dice"]) == {"1", driver.WRONG, driver.CRASHED}
    assert (tally.exit_code, len(tally.faults)) == (1, 30 - tally.counts["dice"]["1"])
    report = capsys.readouterr().out
    for fault in tally.faults:
        assert f"--reproduce {fault.program}\n" in report
        with pytest.raises(WrongAnswer if fault.outcome == driver.WRONG else ZeroDivisionError):
            driver.reproduce(str(fault.program))
        assert capsys.readouterr().out.startswith("face")


def test_bad_arguments() -> None:
    with pytest.raises(ValueError, match="hosts must be among"):
        driver.run(0, 1, ["spam"])
    with pytest.raises(ValueError, match="host:seed:number"):
        driver.reproduce("scipy:1")
