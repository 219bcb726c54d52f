"""The contestants: which are installed, and a run of each in a child process."""

from __future__ import annotations

import copy
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from compat_suite.benchmarks.milp.child import Crashed, call_in_child
from compat_suite.benchmarks.timing import race
from compat_suite.judge import peers, scip
from compat_suite.judge.milp_agreement import point_checks
from compat_suite.judge.run import Run, Stopwatch, Terms
from dropin_lp import Model, Solution, Status
from dropin_lp.core.solution import Progress

OURS = "ours"
PEERS = ("HiGHS", "SCIP", "CBC")
WITHOUT_TRAIL = ("CBC",)  # its process does not tell us of its points as it finds them
KILL_FACTOR, KILL_SECONDS = 2.0, 30.0  # a solve is killed at this multiple of its limit, plus these

Solve = Callable[[Model, Terms], Run]
_IF_ABSENT = {
    "SCIP": "it needs `python -m pip install pyscipopt`",
    "CBC": "it comes with PuLP 3.3, or must be on the PATH for PuLP 4",
}


class Peer(NamedTuple):
    name: str
    version: str
    solve: Solve


def prefix(name: str) -> str:
    """Return what stands before the keys of this solver's figures in a record."""
    return "" if name == OURS else f"{name.lower()}_"


def installed(names: Sequence[str]) -> list[Peer]:
    """Return those of the peers that can run, and say which cannot."""
    found = {name: _find(name) for name in PEERS if name in names}
    for name, peer in found.items():
        if peer is None:
            print(f"{name} is left out: {_IF_ABSENT[name]}.")
    return [peer for peer in found.values() if peer]


def _find(name: str) -> Peer | None:
    if name == "HiGHS":
        return Peer(name, peers.highs_version(), peers.solve_highs)
    if name == "SCIP":
        version = scip.version()
        return Peer(name, version, scip.solve) if version else None
    cbc = peers.pulp_cbc()
    return cbc and Peer(name, peers.cbc_version(cbc.path), partial(peers.solve_cbc, cbc.path))


def run_apart(solve: Solve, model: Model, terms: Terms) -> Run:
    """A run that hangs or crashes comes back unsolved, with its ``mishap``."""
    patience = KILL_FACTOR * terms.time_limit + KILL_SECONDS
    try:
        return call_in_child(partial(_run_here, solve, model, terms), patience)
    except TimeoutError as error:
        return Run(Status.TIME_LIMIT, seconds=terms.time_limit, mishap=str(error))
    except Crashed as error:
        return Run(Status.NUMERICAL_ERROR, seconds=terms.time_limit, mishap=str(error))


def _run_here(solve: Solve, model: Model, terms: Terms) -> Run:
    once = partial(solve, model, terms)
    return race([once], terms.time_limit)[0] if terms.is_timed else once()


def solve_ours(options: dict[str, Any], model: Model, terms: Terms) -> Run:
    """A timed run has a callback, whose points are checked once the clock has stopped."""
    fresh = copy.copy(model)
    points: list[Solution] = []

    def note(progress: Progress) -> None:
        watch.note(progress.objective, progress.bound)
        points.append(Solution(Status.INTERRUPTED, progress.objective, progress.x.copy()))

    callback = note if terms.is_timed and not model.is_lp else None
    watch = Stopwatch()
    found = fresh.solve(callback=callback, **{**options, "seed": terms.seed})
    run = Run(found.status, found.objective, found.x, seconds=watch.seconds(), trail=watch.trail)
    run.bound, run.nodes = found.bound, found.nodes
    if not all(point_checks(model, point) for point in points):
        run.mishap = "a point given to the callback does not check"
    return run
