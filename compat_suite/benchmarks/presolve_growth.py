"""The ``presolve-growth`` command: how the time of presolve grows with the problem."""

from __future__ import annotations

import math
import time

import numpy as np
from scipy.sparse import coo_array

from compat_suite.report import Record, Report, Table
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.presolve.presolver import Presolver

REPEATS = 5
# The rows of one period of a production plan, as {column: coefficient}. Its columns are 0 and 1
# production, 2 stock, 3 output, 4 shipments, 5 and 6 purchases and 7 idle time; -6 is the stock
# of the period before.
PERIOD_ROWS = (
    {-6: 1, 4: 1, 5: 1, 6: 2, 2: -1},  # stock balance, with two parallel columns
    {0: 1, 1: 2, 3: -1},  # defines an implied free column
    {3: 1, 4: -2},  # a doubleton equation
    {0: 3, 1: 1, 7: 1},  # an equation with a slack
    {0: 1, 1: 1, 2: 1},
    {0: 2, 1: 2, 2: 2},  # parallel to the last
    {1: 1},
    {0: 1, 2: -1},  # redundant
)
PERIOD_ROOM = (0, 0, 0, 0, 2, 3, 1, 100)  # above each row's activity; 0 makes an equation
PERIOD_UPPER = (10, 10, 10, math.inf, math.inf, math.inf, 5, 8)
PERIOD_SIZE = 8


def growth_problem(n_periods: int, dense: bool, seed: int = 0) -> Model:
    """Return a feasible, bounded LP on which most rules apply in every period.

    With ``dense``, a last row holds every column and a last column lies in every row.
    """
    rng = np.random.default_rng(seed)
    size = PERIOD_SIZE * n_periods
    entries = np.array([(i, j, a) for i, row in enumerate(PERIOD_ROWS) for j, a in row.items()])
    first = np.arange(0, size, PERIOD_SIZE)[:, None]
    rows, cols = (first + entries[:, 0]).ravel(), (first + entries[:, 1]).ravel() % size
    values = np.tile(entries[:, 2], n_periods)
    room, upper = np.tile(PERIOD_ROOM, n_periods), np.tile(PERIOD_UPPER, n_periods)
    if dense:
        every, last = np.arange(size), np.full(size, size)
        rows, cols = np.r_[rows, last, every], np.r_[cols, every, last]
        values = np.r_[values, rng.integers(1, 4, 2 * size)]
        room, upper, size = np.r_[room, 5], np.r_[upper, 3], size + 1
    matrix = coo_array((values.astype(float), (rows, cols)), shape=(size, size))
    activity = matrix @ rng.integers(1, 3, size)
    lower = np.where(room == 0, activity, -np.inf)
    return Model(rng.integers(1, 10, size), matrix, lower, activity + room, 0, upper)


def measure(model: Model) -> tuple[float, Problem]:
    """Return the best time of a few runs of presolve, and the reduced problem."""
    problem, settings, best = Problem(model), Settings(DEFAULTS), math.inf
    for _ in range(REPEATS):
        presolver = Presolver(problem, settings, Monitor(math.inf))
        started = time.perf_counter()
        presolver.run()
        best = min(best, time.perf_counter() - started)
    if not presolver.changed:
        raise RuntimeError("presolve did not reduce the generated problem")
    return best, presolver.reduced


def run(n_periods: int) -> Report:
    table = Table(
        ("dense row and column", "dense", "<20", ""),
        ("rows", "rows", ">9", "d"),
        ("nonzeros", "nonzeros", ">9", "d"),
        ("rows left", "rows_left", ">9", "d"),
        ("columns left", "cols_left", ">12", "d"),
        ("ms", "milliseconds", ">9", ".1f"),
        ("growth", "growth", ">6", ".1f"),
    )
    rows = []
    for dense in (False, True):
        pair = [_figures(size, dense) for size in (n_periods, 10 * n_periods)]
        for row in pair:
            rows.append(row | {"growth": row["milliseconds"] / pair[0]["milliseconds"]})
            table.add(rows[-1])
    return Report(rows, {}, True)


def _figures(n_periods: int, dense: bool) -> Record:
    model = growth_problem(n_periods, dense)
    seconds, reduced = measure(model)
    return {
        "dense": "yes" if dense else "no",
        "rows": model.n_rows,
        "nonzeros": model.n_nonzeros,
        "rows_left": reduced.n_rows,
        "cols_left": reduced.n_cols,
        "milliseconds": 1e3 * seconds,
    }
