"""Dumps, signals, terminals and pipes. The tests wait for events, never for the clock."""

import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

from compat_suite.instances import catalogue
from dropin_lp import BasisStatus, Model, read
from dropin_lp.cli.watch import OpenStart
from dropin_lp.core.options import Options
from dropin_lp.formats.results.basis import read_basis
from dropin_lp.formats.results.solution_json import read_solutions
from dropin_lp.solve import route

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def packing(n_rows, density):
    rng = np.random.default_rng(0)
    matrix = sparse.random(n_rows, 2 * n_rows, density, random_state=rng)
    return Model(rng.random(2 * n_rows), matrix, None, 1, 0, 10, maximize=True)


@pytest.fixture(scope="module")
def endless(tmp_path_factory):
    """An LP that takes minutes."""
    path = tmp_path_factory.mktemp("models") / "endless.mps"
    packing(6000, 0.002).write(path)
    return path


@contextmanager
def started(line, **streams):
    command = [sys.executable, "-m", "dropin_lp", *line.split()]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}

    def heed_ctrl_c():  # a shell's background job ignores it
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, text=True, preexec_fn=heed_ctrl_c, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


def figure(name, summary):
    return float(re.search(name.replace("#", r"([-\d.e+]+)"), summary)[1])


@pytest.mark.parametrize("algorithm", ["dual", "primal"])
def test_looking_at_the_basis_changes_no_pivot(algorithm):
    model, start, seen = packing(60, 0.1), OpenStart(None), []
    options = Options(algorithm=algorithm, presolve=False)

    def look(_):
        seen.append(start.present_basis())

    watched, _ = route.solve(model, options, start, None, look, None)
    plain = model.solve(algorithm=algorithm, presolve=False)
    assert (watched.iterations, watched.basis) == (plain.iterations, plain.basis)
    stopped = model.solve(algorithm=algorithm, presolve=False, warm_start=False, iteration_limit=9)
    assert seen[8] == stopped.basis != plain.basis


def test_a_solve_in_two_portions(run):
    packing(200, 0.05).write("m.mps")
    fresh = run("solve m.mps").out
    pivots = int(figure("# iterations", fresh))
    assert run(f"solve m.mps --write-basis b --iteration-limit {3 * pivots // 4}").code == 5
    rest = run("solve m.mps --read-basis b --write-basis b").out
    assert figure("objective #", rest) == pytest.approx(figure("objective #", fresh))
    assert 0 < figure("# iterations", rest) < pivots
    assert ", 0 iterations" in run("solve m.mps --read-basis b").out


def test_the_last_basis_is_saved_after_presolve_too(run):
    run("solve diet.mps --presolve --write-basis b.gz")
    assert "174.708171206, 0 iterations" in run("solve diet.mps --read-basis b.gz").out


@posix_only
def test_a_killed_solve_resumes_from_its_dump(run):
    path = catalogue.data_folder() / "netlib" / "dfl001.mps.gz"
    if not path.exists():
        pytest.skip("needs the public instances")
    with started(f"solve {path} --write-basis b --basis-interval 0") as process:
        for line in process.stderr:
            if figure("# pivots", line) > 12_000:
                break
        process.kill()
    resumed = run(f"solve {path} --read-basis b").out
    assert figure("objective #", resumed) == pytest.approx(1.1266396047e7)  # as published
    pivots = int(figure("# iterations", resumed))
    assert "iteration_limit" in run(f"solve {path} --algorithm dual --iteration-limit {pivots}").out


@posix_only
@pytest.mark.parametrize(
    ("name", "interval", "code"), [("SIGINT", 1e9, 130), ("SIGTERM", 1e9, 143), ("SIGKILL", 0, -9)]
)
def test_a_signal_leaves_a_basis(endless, name, interval, code):
    flags = f"--write-basis b --basis-interval {interval} --json a.json"
    with started(f"solve {endless} {flags}") as process:
        assert "pivots" in process.stderr.readline()
        process.send_signal(getattr(signal, name))
        out, err = process.communicate()
    assert process.returncode == code and "Traceback" not in err and "\r" not in err
    assert (read_basis("b", read(endless)).col_status == BasisStatus.BASIC).any()
    if name != "SIGKILL":
        assert "interrupted" in out and read_solutions("a.json")[0].iterations > 0


@posix_only
def test_ctrl_c_keeps_the_best_point_of_a_milp():
    """A market split problem: points are easy to find, and the proof is out of reach."""
    weights = np.random.default_rng(0).integers(0, 100, (6, 50))
    matrix, half = np.hstack((weights, np.eye(6))), weights.sum(axis=1) // 2
    is_item = np.arange(56) < 50
    upper = np.where(is_item, 1, np.inf)
    Model(1.0 - is_item, matrix, half, half, 0, upper, 1 * is_item).write("m.mps")
    with started("solve m.mps diet.mps --json a.json") as process:
        assert any("nodes" in line for line in process.stderr)  # a restart may come first
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    (report,) = read_solutions("a.json")
    x = np.array([column.activity for column in report.columns])
    assert report.status == "interrupted" and report.objective == pytest.approx(x[50:].sum())
    assert matrix @ x == pytest.approx(half) and set(x[:50]) == {0, 1}


@posix_only
def test_progress_on_a_terminal_stays_on_one_line(endless):
    ours, theirs = os.openpty()
    with started(f"solve {endless}", stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while shown.count(b"pivots") < 2:
            shown += os.read(ours, 1000)
        process.kill()
    os.close(ours)
    assert shown.count(b"\r") >= 2 and b"\n" not in shown


@posix_only
def test_a_closed_pipe_is_silent_and_costs_no_file():
    reading, writing = os.pipe()
    os.close(reading)
    with started("solve diet.mps small.mps --report --csv a.csv", stdout=writing) as process:
        os.close(writing)
        assert (process.stderr.read(), process.wait()) == ("", 141)
    assert Path("a.csv").read_text().count("objective") == 2
