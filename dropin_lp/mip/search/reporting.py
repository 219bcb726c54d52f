"""What the user sees of a tree search: the log, and the callback for each new best point."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.mip.lp.node_lp import NodeLp
    from dropin_lp.mip.search.shared import Shared


def report_progress(shared: Shared, held_bound: float) -> int:
    """``held_bound`` is the least bound of the nodes that the worker holds."""
    if not (shared.is_main and (shared.monitor.logging or shared.monitor.has_callback)):
        return 0
    is_new, shared.incumbent.is_new = one_if(shared.incumbent.is_new), False
    best, bound, sense = shared.incumbent.objective, shared.bound(held_bound), shared.monitor.sense
    if shared.monitor.log_is_due() or (is_new and shared.monitor.logging):
        with cython.gil:
            gap = f"{(best - bound) / fabs(best):.2%}" if 0.0 < fabs(best) < INFINITY else "-"
            shared.monitor.log(
                f"{shared.monitor.elapsed():7.1f} s {shared.n_nodes:9} nodes "
                f"{shared.queue.count + shared.n_away:8} open  "
                f"bound {sense * bound:.9g}  best {sense * best:.9g}  gap {gap}"
            )
    if is_new and shared.monitor.has_callback and not shared.monitor.stop_requested:
        with cython.gil:
            if shared.monitor.callback(shared.incumbent.best_point(), 2, shared.n_nodes, bound):
                shared.monitor.stop_requested = True
    return 0


def report_cuts(shared: Shared, lp: NodeLp, n_rounds: int) -> int:
    if shared.is_main and shared.monitor.logging and n_rounds > 0:
        with cython.gil:
            shared.monitor.log(
                f"{shared.monitor.elapsed():7.1f} s {n_rounds:9} rounds of cuts left "
                f"{lp.rows.n_rows - lp.rows.n_own} rows  "
                f"bound {shared.monitor.sense * lp.objective:.9g}"
            )
    return 0
