"""``bench networks``: transport against POT, and min-cost flow against OR-Tools."""

from __future__ import annotations

import importlib.util
import math
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

from compat_suite import report
from compat_suite.benchmarks.timing import timed_solve
from compat_suite.errors import UsageError
from compat_suite.instances import large_generators
from compat_suite.report import Record, Report, Table
from dropin_lp import Model

_PEERS = {"transport-1000": ("ot", "POT"), "grid_flow-300": ("ortools", "OR-Tools")}


def run() -> Report:
    if not all(importlib.util.find_spec(module) for module, _ in _PEERS.values()):
        raise UsageError(
            "`bench networks` needs its peers; run `python -m pip install pot ortools`"
        )
    table = Table(
        ("instance", "instance", "<16", ""),
        ("seconds", "seconds", ">8", ".3f"),
        ("peer", "peer", "<9", ""),
        ("seconds", "peer_seconds", ">8", ".3f"),
        ("ratio", "ratio", ">6", ".2f"),
        ("result", "result", "", ""),
    )
    rows = []
    for name in _PEERS:
        rows.append(_measure(name))
        table.add(rows[-1])
    return Report(rows, {row["instance"]: row["ratio"] for row in rows}, not report.failures(rows))


def _measure(name: str) -> Record:
    """Each solver has its model built, and the quicker of two solves counts."""
    model, (module, peer) = large_generators.build(name), _PEERS[name]
    ours = min((timed_solve(model, {}) for _ in range(2)), key=lambda solution: solution.seconds)
    done = subprocess.run(
        [sys.executable, "-m", "compat_suite.benchmarks.network_peers"],
        input=pickle.dumps((module, _arcs(model))),
        stdout=subprocess.PIPE,
        cwd=Path(__file__).parents[2],
        check=True,
    )
    optimum, seconds = map(float, done.stdout.split()[-2:])
    agrees = ours.objective is not None and math.isclose(ours.objective, optimum, rel_tol=1e-9)
    row = {"instance": name, "seconds": ours.seconds, "peer": peer, "peer_seconds": seconds}
    faults = [] if agrees else [f"we find {ours.objective}, and {peer} {optimum}"]
    return row | {"ratio": ours.seconds / seconds} | report.outcome(faults)


def _arcs(model: Model) -> tuple[Any, ...]:
    """Return tails, heads, costs, capacities and supplies."""
    matrix = model.A.tocsc()
    ends, is_forward = matrix.indices.reshape(-1, 2), matrix.data[::2] > 0
    tails, heads = np.where(is_forward, ends.T, ends.T[::-1])
    return tails, heads, model.c, model.col_upper, model.row_lower
