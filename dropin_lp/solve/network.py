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
# With more arcs for each pair of nodes, as in a knapsack, most only go from bound to bound. That
# takes the network simplex a pivot for each, where the dual simplex flips them all in a few.
_MOST_PARALLEL = 250
# If nearly all arcs meet at a few hubs, each pivot moves a hub's whole subtree, while the normal
# equations of the interior-point method are almost diagonal.
_HUB_ARCS, _HUB_SHARE = 10_000, 0.9


def network_solver(
    problem: Problem, settings: Settings, monitor: Monitor, warm: WarmStart | None = None
) -> NetworkSimplex | None:
    """Return None unless the matrix is a network and the choice of method is ours."""
    if settings.options.algorithm != "auto":
        return None
    if problem.n_cols < (_LEAST_ARCS_WARM if warm else _LEAST_ARCS):
        return None
    if problem.n_cols > _MOST_PARALLEL * (problem.n_rows + 1) ** 2:
        return None
    graph = Graph(problem)
    if not graph.recognise() or _hangs_on_hubs(problem):
        return None
    from dropin_lp.network.method import NetworkSimplex

    if monitor.log:
        nodes, arcs = counted(problem.n_rows, "node"), counted(problem.n_cols, "arc")
        monitor.log(f"Network simplex: {nodes} and {arcs}")
    statuses = warm.statuses() if warm else slack_basis(problem)
    return NetworkSimplex(graph, statuses, settings, monitor)


def _hangs_on_hubs(problem: Problem) -> bool:
    if problem.n_cols <= _HUB_ARCS:
        return False
    degrees = np.bincount(problem.columns.arrays()[1])
    return bool(degrees[degrees > _HUB_ARCS].sum() > _HUB_SHARE * problem.n_cols)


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
