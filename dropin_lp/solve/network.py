"""Decide whether an LP goes to the network simplex method, and from which basis."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import BasisStatus
from dropin_lp.core.wording import counted
from dropin_lp.network.graph import Graph
from dropin_lp.solve.warm_start import WarmStart

if TYPE_CHECKING:
    from dropin_lp.network.method import NetworkSimplex

_AT_LOWER, _BASIC, _AT_UPPER, _BETWEEN = map(int, BasisStatus)
_LEAST_ARCS = 50  # any method solves a smaller network in less time than a call takes
_LEAST_ARCS_WARM = 5000  # below this, the factors that the dual simplex keeps repay more


def network_solver(
    problem: Problem, settings: Settings, monitor: Monitor, warm: WarmStart | None = None
) -> NetworkSimplex | None:
    """Return None unless the matrix is a network and the choice of method is ours."""
    if settings.options.algorithm != "auto" or (warm and warm.needs_simplex):
        return None
    if problem.n_cols < (_LEAST_ARCS_WARM if warm else _LEAST_ARCS):
        return None
    graph = Graph(problem)
    if not graph.recognise():
        return None
    from dropin_lp.network.method import NetworkSimplex

    if monitor.log:
        nodes, arcs = counted(problem.n_rows, "node"), counted(problem.n_cols, "arc")
        monitor.log(f"Network simplex: {nodes} and {arcs}")
    statuses = warm.statuses() if warm else slack_basis(problem)
    return NetworkSimplex(graph, statuses, settings, monitor)


def slack_basis(problem: Problem) -> NDArray[np.int8]:
    """Each column rests at its smaller bound, so that a vast one costs the flows no digits."""
    vectors = problem.vectors()
    lower, upper = vectors["col_lower"], vectors["col_upper"]
    statuses = np.full(problem.n_cols + problem.n_rows, _BASIC, np.int8)
    cols = statuses[: problem.n_cols]
    cols[:] = _AT_LOWER
    cols[upper < -lower] = _AT_UPPER
    cols[(lower == -np.inf) & (upper == np.inf)] = _BETWEEN
    return statuses
