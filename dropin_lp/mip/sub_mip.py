"""Search a restriction of a problem, for a while. Its points go to that problem's incumbent."""

from __future__ import annotations

from dropin_lp.core.outcomes import status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.solution import Status
from dropin_lp.mip.parameters.parameters import Parameters, current
from dropin_lp.mip.points.incumbent import Incumbent
from dropin_lp.mip.preparation import Preparation
from dropin_lp.mip.search.search import Search
from dropin_lp.mip.tree.role import Role


def solve_sub_mip(parent: Search, problem: Problem, work: float) -> bool:
    """It starts with what the parent has learnt. Return whether so much work was enough."""
    search = _search(parent.shared.incumbent, problem, parent.shared.parameters, work)
    if search is None:
        return True
    if not search.assist(parent, work):
        return False
    return status_of(search.run()) not in (Status.NODE_LIMIT, Status.ITERATION_LIMIT)


def search_briefly(incumbent: Incumbent, problem: Problem, work: float) -> None:
    """The same, outside any search."""
    if search := _search(incumbent, problem, current(), work):
        search.run()


def _search(
    parent: Incumbent, problem: Problem, parameters: Parameters, work: float
) -> Search | None:
    parameters, monitor = parameters.for_role("sub-MIP"), parent.monitor
    prepared = Preparation(parent.settings, monitor, parameters).of_restriction(parent, problem)
    if isinstance(prepared, Status):
        return None
    role = Role(parameters, parameters.heuristics.sub_mip_nodes, monitor.work + work)
    return Search(*prepared, monitor, role)
