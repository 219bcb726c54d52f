"""How a MILP's best value and bound moved during its solve."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import inf, isfinite, nan
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.tables import MAX_LINES, Page, Table, cell, optional
from dropin_lp.core.wording import counted

# Seconds, nodes, the best value and the bound of the minimisation, and the finder of a new point.
Entry = tuple[float, int, float, float, str]

_NOISE = 1e-9  # relative; by which a bound may pass the last one through rounding alone
_FAR = 10.0  # a value is off the plot beyond so many times the gap between the two medians


class History:
    """The best value and the bound of a MILP, from the start of its solve to the end.

    It is the ``history`` of a `Solution`. There is an entry for each better point, for the bound
    as it moves (at most one for every 2% more effort), and for the end of the solve. The values are
    in the model's own terms, with its sense and offset. ``len`` gives the number of entries.

    Attributes
    ----------
    seconds : ndarray of float
        The time of each entry, since the solve began.
    nodes : ndarray of int
        The nodes searched by then.
    best : ndarray of float
        The objective of the best point so far, or NaN while there is none.
    bound : ndarray of float
        A value that no point can beat, or NaN while there is none. If the model is infeasible, it
        ends at infinity.
    found_by : tuple of str
        For an entry with a better point, the heuristic or step that found it; otherwise ``""``.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], integrality=1, maximize=True)
    >>> history = model.solve(x0=[1, 1]).history
    >>> print(history.best[0], history.found_by[0])
    9.0 start point
    >>> print(history.best[-1], history.bound[-1])
    20.0 20.0
    """

    def __init__(self, _entries: Sequence[Entry], _maximize: bool) -> None:
        # The last entry is the solution's own. The arrays wait until they are read, since most
        # never are, and making them would add a fifth to the time of a tiny solve.
        self._entries, self._sense = _entries, -1.0 if _maximize else 1.0

    @cached_property
    def seconds(self) -> NDArray[np.float64]:
        """The time of each entry, since the solve began."""
        return np.array([entry[0] for entry in self._entries])

    @cached_property
    def nodes(self) -> NDArray[np.int64]:
        """The nodes searched by each entry."""
        counts = np.array([entry[1] for entry in self._entries], np.int64)
        return np.minimum(np.maximum.accumulate(counts), counts[-1])  # a check counts from 0 again

    @cached_property
    def best(self) -> NDArray[np.float64]:
        """The objective of the best point at each entry, or NaN."""
        values = np.array([entry[2] for entry in self._entries])
        if values.size > 1 and isfinite(values[-2]) and isfinite(values[-1]):
            values[values == values[-2]] = values[-1]  # the last point, before it was polished
        return self._in_own_terms(values, unknown=inf)

    @cached_property
    def bound(self) -> NDArray[np.float64]:
        """The bound at each entry, or NaN."""
        values = np.array([entry[3] for entry in self._entries])
        last = float(values[-1])
        if isfinite(last):
            values[values > last + _NOISE * (1.0 + abs(last))] = -inf  # a later search refuted it
        return self._in_own_terms(np.minimum(np.maximum.accumulate(values), last), unknown=-inf)

    @cached_property
    def found_by(self) -> tuple[str, ...]:
        """What found the better point of each entry, or ``""`` if it has none."""
        return tuple(entry[4] for entry in self._entries)

    def plot(self, ax: Any = None, *, x: Literal["seconds", "nodes"] = "seconds") -> Any:
        """Draw the best value and the bound, with a dot for each better point.

        Early values that are so far off that they would flatten the rest lie outside the plot;
        ``ax.autoscale()`` brings them in.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, in a new figure.
        x : {"seconds", "nodes"}, default "seconds"
            What the horizontal axis shows.

        Returns
        -------
        matplotlib.axes.Axes
            Call ``ax.figure.savefig(path)`` to save it, or ``matplotlib.pyplot.show()``.

        Raises
        ------
        ImportError
            If matplotlib is not installed.
        ValueError
            If ``x`` is neither of its two values.
        """
        if x not in ("seconds", "nodes"):
            raise ValueError(f"x must be 'seconds' or 'nodes', not {x!r}")
        if ax is None:
            ax = optional("matplotlib.pyplot", "plot()").subplots(layout="constrained")[1]
        along, points = getattr(self, x), [k for k, name in enumerate(self.found_by) if name]
        ax.step(along, self.best, "o-", where="post", markevery=points, ms=4, label="best value")
        ax.step(along, self.bound, ".--", where="post", markevery=[-1], label="bound")
        ax.set(xlabel=x, ylabel="objective")
        if limits := self._limits():
            ax.set_ylim(limits)
        if ax.get_yscale() == "linear":
            ax.ticklabel_format(axis="y", useOffset=False)
        ax.legend()
        return ax

    def to_pandas(self) -> Any:
        """Return the entries as a table.

        Returns
        -------
        pandas.DataFrame
            With the columns ``seconds``, ``nodes``, ``best``, ``bound`` and ``found_by``.

        Raises
        ------
        ImportError
            If pandas is not installed.
        """
        fields = "seconds", "nodes", "best", "bound", "found_by"
        return optional("pandas", "to_pandas()").DataFrame({f: getattr(self, f) for f in fields})

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return f"<History: {self._size()}>"

    def __str__(self) -> str:
        return self._page().text()

    def _repr_html_(self) -> str:
        return self._page().html()

    def _size(self) -> str:
        points = counted(sum(map(bool, self.found_by)), "better point")
        return f"{counted(len(self), 'entry', 'entries')}, {points}"

    def _page(self) -> Page:
        """Show the last of the better points, and the end."""
        shown = [*(k for k, name in enumerate(self.found_by) if name), len(self) - 1][-MAX_LINES:]
        lines = [
            (
                f"{self.seconds[k]:.3f}",
                str(self.nodes[k]),
                cell(self.bound[k]),
                cell(self.best[k]),
                self.found_by[k],
            )
            for k in shown
        ]
        n_more = len(self) - len(shown)
        note = f"Not shown: {counted(n_more, 'entry', 'entries')}. See plot() or to_pandas()."
        header = "seconds", "nodes", "bound", "best", "found by"
        return Page(
            f"History: {self._size()}", (), [Table(header, lines, (4,), note * bool(n_more))]
        )

    def _in_own_terms(self, values: NDArray[np.float64], unknown: float) -> NDArray[np.float64]:
        return np.where(values == unknown, nan, self._sense * values + 0.0)

    def _limits(self) -> tuple[float, float] | None:
        """Return the range of the values that are not far off, if some are."""
        curves = [np.unique(c[np.isfinite(c)]) for c in (self.best, self.bound)]
        if not all(curve.size for curve in curves):
            return None
        low, high = sorted(float(np.median(curve)) for curve in curves)
        values, reach = np.concatenate(curves), _FAR * (high - low)
        near = values[(values >= low - reach) & (values <= high + reach)]
        if near.size == values.size or near.size < 2 or not np.ptp(near):
            return None
        margin = 0.05 * float(np.ptp(near))
        return near.min() - margin, near.max() + margin
