"""How a MILP solve ended. Its best point is with the incumbent."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

from dropin_lp.core.solution import Status, Vector


@dataclass
class Outcome:
    status: Status
    nodes: int
    bound: float
    closed_bound: float = inf  # the least bound of what was left unsearched
    farkas: Vector | None = None  # certificates come only from the problem as given
    ray: Vector | None = None
    ray_start: Vector | None = None  # if the best point has moved far along it

    @property
    def is_refuted(self) -> bool:
        """Every node was infeasible, although a feasible point is known."""
        return self.status is Status.OPTIMAL and self.closed_bound == inf
