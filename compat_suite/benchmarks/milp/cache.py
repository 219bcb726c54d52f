"""The peers' runs, kept in a file of JSON lines, so that tuning repeats only our own."""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from pathlib import Path

import numpy as np

from compat_suite.benchmarks.milp.solvers import Peer, run_apart
from compat_suite.judge.run import Improvement, Run, Terms
from compat_suite.report import Journal, Record
from dropin_lp import Model, Status

_PLAIN_FIELDS = ("objective", "bound", "nodes", "seconds", "mishap")


class PeerCache:
    """Without a path it keeps nothing."""

    def __init__(self, path: Path | None) -> None:
        self._journal = Journal(path)
        self._runs = {_text(r["key"]): r["run"] for r in self._journal.read() if "key" in r}

    def run(self, peer: Peer, label: str, model: Model, terms: Terms) -> Run:
        """Return the stored run, or else make one. A crash may be chance, and is not stored."""
        key = {"peer": peer.name, "version": peer.version, "instance": label, **terms._asdict()}
        key["model"] = _fingerprint(model)
        if stored := self._runs.get(_text(key)):
            return _unpacked(stored)
        run = run_apart(peer.solve, model, terms)
        if run.status != Status.NUMERICAL_ERROR:
            self._journal.add({"key": key, "run": _packed(run)})
        return run


def _text(key: Record) -> str:
    return json.dumps(key, sort_keys=True)


def _fingerprint(model: Model) -> str:
    """A generated model may change and keep its name."""
    matrix, digest = model.A, hashlib.sha256()
    bounds = model.row_lower, model.row_upper, model.col_lower, model.col_upper
    objective = model.c, [model.offset, model.maximize]
    for part in (
        matrix.data,
        matrix.indices,
        matrix.indptr,
        model.integrality,
        *bounds,
        *objective,
    ):
        digest.update(np.asarray(part, "<f8").tobytes())
    return digest.hexdigest()[:16]


def _packed(run: Run) -> Record:
    """The point is kept, since it is evidence against a wrong bound of ours."""
    record = {name: getattr(run, name) for name in (*_PLAIN_FIELDS, "status", "trail")}
    if run.x is not None:
        record["x"] = base64.b64encode(zlib.compress(run.x.astype("<f8").tobytes())).decode()
    return record


def _unpacked(record: Record) -> Run:
    run = Run(Status(record["status"]), is_cached=True, **{n: record[n] for n in _PLAIN_FIELDS})
    run.trail = [Improvement(*step) for step in record["trail"]]
    if "x" in record:
        run.x = np.frombuffer(zlib.decompress(base64.b64decode(record["x"])), "<f8")
    return run
