"""Make a new search a helper of a running one, and let it work at the root."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL
    from dropin_lp.linalg.native import copy
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.mip.search.search import Search
    from dropin_lp.mip.tree.reduced_costs import ReducedCosts
    from dropin_lp.mip.tree.shared import Shared


def copy_state(leader: Search, helper: Search) -> int:
    """Give it all that the leader has learned of their problem, and its basis, but no node."""
    _copy_shared(leader.shared, helper.shared)
    helper.restarts.lp_work = leader.restarts.lp_work
    helper.loop.solver.symmetry.follow(leader.loop.solver.symmetry)
    if leader.loop.cuts is not None:
        helper.loop.cuts.is_useless = leader.loop.cuts.is_useless
    helper.loop.strong.iterations = leader.loop.strong.iterations
    helper.loop.worker.follow(leader.loop.worker)
    if leader.loop.worker.debug is not None:
        helper.loop.worker.watch(leader.loop.worker.debug.array)
    return 0


def solve_root_again(helper: Search) -> bool:
    with cython.nogil:
        helper.loop.worker.propagate()
        status = helper.loop.worker.lp.solve(helper.shared.cutoff.value())
    return status == OPTIMAL and not helper.loop.worker.domain.is_empty


def run_heuristics(helper: Search, is_first: bool) -> float:
    """Run all at first, and then those that are next in turn; return the work."""
    before = helper.shared.monitor.work
    with cython.nogil:
        if is_first:
            helper.loop.heuristics.at_root(AFTER_CUTS)
        else:
            helper.loop.heuristics.skip_to_next_turn()
    return helper.shared.monitor.work - before


def _copy_shared(source: Shared, target: Shared) -> int:
    target.cuts.copy_from(source.cuts)
    _copy_knowledge(source.knowledge, target.knowledge)
    _copy_costs(source.root_costs, target.root_costs)
    target.take_bounds(source.knowledge.bounds)
    target.first_work, target.heuristic_work = source.first_work, source.heuristic_work
    target.n_nodes, target.closed_share = source.n_nodes, source.closed_share
    target.known_bound, target.n_created = source.known_bound, 1
    return 0


def _copy_knowledge(source: Knowledge, target: Knowledge) -> int:
    target.is_exhausted = source.is_exhausted
    target.take_implications(source.implications, 0.0)
    return target.add_log(source.words, source.n_words)


def _copy_costs(source: ReducedCosts, target: ReducedCosts) -> None:
    target.count, target.objective = source.count, source.objective
    copy(target.col, source.col, source.count)
    copy(target.rate, source.rate, source.count)
    copy(target.value, source.value, source.count)
