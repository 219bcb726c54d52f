"""What the user sees of a tree search: the log, and the callback for each new best point."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.mip.cuts.rounds import CutRounds
    from dropin_lp.mip.frontier import Frontier


def report_progress(monitor: Monitor, frontier: Frontier, n_nodes: int, bound: float) -> int:
    is_new, frontier.cutoff.incumbent.is_new = one_if(frontier.cutoff.incumbent.is_new), False
    best = frontier.cutoff.incumbent.objective
    if monitor.log_is_due() or (is_new and monitor.logging):
        with cython.gil:
            gap = f"{(best - bound) / fabs(best):.2%}" if 0.0 < fabs(best) < INFINITY else "-"
            monitor.log(
                f"{monitor.elapsed():7.1f} s {n_nodes:9} nodes {frontier.queue.count:8} open  "
                f"bound {monitor.sense * bound:.9g}  best {monitor.sense * best:.9g}  gap {gap}"
            )
    if is_new and monitor.has_callback:
        with cython.gil:
            if monitor.callback(frontier.cutoff.incumbent.best_point(), 2, n_nodes, bound):
                monitor.stop_requested = True
    return 0


def report_cuts(monitor: Monitor, cuts: CutRounds) -> int:
    if monitor.logging and cuts.n_rounds > 0:
        with cython.gil:
            monitor.log(
                f"{monitor.elapsed():7.1f} s {cuts.n_rounds:9} rounds of cuts left "
                f"{cuts.vertex.rows.n_vectors - cuts.vertex.n_own} rows  "
                f"bound {monitor.sense * cuts.relaxation.objective:.9g}"
            )
    return 0
