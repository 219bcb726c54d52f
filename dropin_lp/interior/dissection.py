"""Order a large KKT system by METIS's nested dissection, if ``pymetis`` is installed.

METIS cannot be interrupted, so it runs in a process of its own, which a limit or Ctrl-C can end.
"""

from __future__ import annotations

import importlib.util
import subprocess
import sys
import tempfile
from contextlib import suppress
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor

LEAST_FLOPS = 5e9  # a smaller factor does not repay the time, and minimum fill mostly wins there
_POLL_SECONDS = 0.01
_PROGRAM = """
import sys, numpy, pymetis
data = numpy.frombuffer(sys.stdin.buffer.read(), numpy.int32).astype(int)
graph = pymetis.CSRAdjacency(data[1 : data[0] + 2], data[data[0] + 2 :])
order = pymetis.nested_dissection(adjacency=graph)[0]
sys.stdout.buffer.write(numpy.asarray(order, numpy.int32).tobytes())
"""


def try_dissection(pattern: Any, monitor: Monitor) -> None:
    """Give a complete pattern the better of its own order and METIS's."""
    if pattern.shape.flops < LEAST_FLOPS or not _is_available():
        return
    before = pattern.shape.flops
    start, neighbours = pattern.graph_of_rows()
    order = _dissect(start, neighbours, monitor)
    if order is not None and pattern.try_order(order) and monitor.log:
        monitor.log(f"Nested dissection saves {1 - pattern.shape.flops / before:.0%} of the work")


def _is_available() -> bool:
    has_interpreter = bool(sys.executable) and not getattr(sys, "frozen", False)
    return has_interpreter and importlib.util.find_spec("pymetis") is not None


def _dissect(
    start: NDArray[np.int32], neighbours: NDArray[np.int32], monitor: Monitor
) -> NDArray[np.int32] | None:
    """Return None if METIS fails or is stopped."""
    n_nodes = start.size - 1
    try:
        with tempfile.TemporaryFile() as graph, tempfile.TemporaryFile() as answer:
            for part in (np.array([n_nodes]), start, neighbours):
                graph.write(part.astype(np.int32).tobytes())
            graph.seek(0)
            _run(graph, answer, monitor)
            answer.seek(0)
            order = np.frombuffer(answer.read(), np.int32)
    except (OSError, ValueError):
        return None
    return order if np.array_equal(np.sort(order), np.arange(n_nodes)) else None


def _run(graph: IO[bytes], answer: IO[bytes], monitor: Monitor) -> None:
    command = [sys.executable, "-P", "-c", _PROGRAM]  # -P: import nothing from the current folder
    with subprocess.Popen(command, stdin=graph, stdout=answer, stderr=subprocess.DEVNULL) as child:
        try:
            while child.poll() is None and monitor.may_go_on():
                with suppress(subprocess.TimeoutExpired):
                    child.wait(_POLL_SECONDS)
        finally:
            child.kill()
