"""Where the open nodes are, as far as the reports that one member has read can tell.

A member acknowledges only parcels from before its own report. So with all reports up to some time,
every open node of that time is with a member or in a parcel that the ledger lists.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from dropin_lp.mip.parallel.reports import Holding, PackedNode, Report


class Ledger:
    def __init__(self, owner: int, n_members: int) -> None:
        self._holdings = {k: Holding(-inf, 0, ()) for k in range(n_members) if k != owner}
        # By receiver: the parcels that it has not acknowledged, each with the time of its report.
        self._under_way: dict[int, list[tuple[float, Sequence[PackedNode]]]] = {
            k: [] for k in self._holdings
        }

    def note(self, report: Report) -> None:
        """Take in a report of any member, the owner included."""
        for receiver, nodes in report.parcels:
            if receiver in self._holdings:
                self._under_way[receiver].append((report.time, nodes))
        if report.holding is not None and report.sender in self._holdings:
            self._holdings[report.sender] = report.holding
            parcels, horizon = self._under_way[report.sender], report.holding.horizon
            parcels[:] = [parcel for parcel in parcels if parcel[0] >= horizon]

    def others(self) -> list[int]:
        """Return the members that still take nodes."""
        return [k for k, holding in self._holdings.items() if not holding.has_retired]

    def undeliverable(self) -> list[PackedNode]:
        """Remove and return the nodes on their way to a retired member. They are the leader's."""
        nodes: list[PackedNode] = []
        for k, holding in self._holdings.items():
            while holding.has_retired and self._under_way[k]:
                nodes += self._under_way[k].pop()[1]
        return nodes

    def bounds_of(self, member: int) -> list[float]:
        """Return the least few bounds of the nodes that it has or will get, ascending."""
        coming = [node.bound for _, nodes in self._under_way[member] for node in nodes]
        return sorted([*self._holdings[member].bounds, *coming])

    def count(self) -> int:
        """Return the number of nodes that the owner does not have."""
        n_under_way = sum(len(nodes) for each in self._under_way.values() for _, nodes in each)
        return n_under_way + sum(holding.n_nodes for holding in self._holdings.values())

    def least_bound(self) -> float:
        """Return that of all nodes that the owner does not have; infinity if there are none."""
        return min(
            (bounds[0] for k in self._holdings if (bounds := self.bounds_of(k))), default=inf
        )


def surplus(own: Sequence[float], other: Sequence[float], count: int) -> int:
    """Return how many nodes to give away, so that both share the ``count`` best of their nodes."""
    best = sorted([*own, *other])[:count]
    if not best:
        return 0
    n_own, n_other = (sum(bound <= best[-1] for bound in side[:count]) for side in (own, other))
    return max(n_own - n_other, 0) // 2
