"""The log of a solve: lines of text, among which a MILP's search writes a table."""

from __future__ import annotations

import math
import re
from collections.abc import Callable

from dropin_lp.core.solution import relative_gap
from dropin_lp.core.wording import counted

_LAYOUT = "{:>9} {:>9} {:>8} {:>16} {:>16} {:>8}  {}"
HEADER = _LAYOUT.format("Time", "Nodes", "Open", "Bound", "Best", "Gap", "Note")
_ROW = re.compile(r" *(\d+\.\d+)s +(\d+) +(\d+) +(\S+) +(\S+) +(\S+) *(.*)")
_ROWS_PER_HEADER = 40
_LARGEST_GAP = 99.99  # that fits its column


class Log:
    """Passes lines on to ``write``. The table gets its header again after any other line."""

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write, self._n_rows = write, 0

    def __call__(self, line: str) -> None:
        self._n_rows = 0
        self._write(line)

    def row(
        self, seconds: float, nodes: int, n_open: int, best: float, bound: float, note: str
    ) -> None:
        """``best`` and ``bound`` are in the model's own sense, and infinite if there is none."""
        if self._n_rows % _ROWS_PER_HEADER == 0:
            self._write(HEADER)
        self._n_rows += 1
        cells = f"{seconds:.2f}s", nodes, n_open, _value(bound), _value(best), _gap(best, bound)
        self._write(_LAYOUT.format(*cells, note).rstrip())


def standalone(line: str) -> str:
    """Return a line of the log in a form that needs no header above it."""
    if not (row := _ROW.fullmatch(line)):
        return line
    seconds, nodes, n_open, bound, best, gap, _ = row.groups()
    tree = f"{counted(int(nodes), 'node'):>15} {n_open:>8} open"
    return f"{float(seconds):7.1f} s {tree}  bound {bound}  best {best}  gap {gap}"


def _value(value: float) -> str:
    return f"{value + 0.0:.9g}" if math.isfinite(value) else "-"


def _gap(best: float, bound: float) -> str:
    if not (math.isfinite(best) and math.isfinite(bound)):
        return "-"
    gap = relative_gap(best, bound)
    return f"{gap:.2%}" if gap <= _LARGEST_GAP else "large"
