"""Cuts of sets of nodes that a minimum cut finds: each demand needs one open path from a supply.

An arc's capacity is the value of its switch. The arcs of a cut then count as open, so that the
next lies further out. See Thorsten Koch and Alexander Martin, *Solving Steiner tree problems in
graphs to optimality*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, one_if
    from dropin_lp.mip.cuts.network import Network
    from dropin_lp.mip.cuts.node_set import NodeSet
    from dropin_lp.mip.cuts.separator import Separation, Separator


class Dicuts(Separator):
    """If ``side`` is 1 all arcs are reversed, and so the supplies become the demands."""

    name = "dicuts"
    is_ready: bool
    side: int
    demand: float  # of the node in hand
    flow: Doubles  # by column
    opening: Doubles  # by column: its switch's value, or infinity
    is_opened: Bytes
    touched: Ints  # the columns with a flow, or opened
    is_touched: Bytes
    n_touched: int
    reached: Ints  # the nodes that can send more to the node in hand
    n_reached: int
    via: Ints  # by row: the end at the next node on that way
    stamp: Ints
    n_stamps: int
    next_start: int

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.nodes, self.network = Arena(), NodeSet(separation), Network(self.data)

    def separate(self, work_limit: float) -> float:
        if not self.is_ready:
            self._prepare()
        self.nodes.base.work = 0.0
        if self.network.n_nodes < 2 or self._read_switches() == 0:
            return 0.0
        for _ in range(2 * self.data.n_own):
            if self.nodes.base.work > work_limit:
                break
            self.next_start = (self.next_start + 1) % (2 * self.data.n_own)
            row, self.side = self.next_start >> 1, self.next_start & 1
            if self.network.factor[row] != 0.0 and self._demand_of(row) > 0.0:
                self._cut_around(row)
        return self.nodes.base.work

    def _prepare(self) -> int:
        self.network.find()
        m, n, self.is_ready = self.data.n_own, self.data.n_cols, True
        self.flow, self.opening = self.arena.doubles(n), self.arena.doubles(n)
        self.is_opened, self.is_touched, self.touched = (
            self.arena.bytes(n),
            self.arena.bytes(n),
            self.arena.ints(n),
        )
        self.reached, self.via, self.stamp = (
            self.arena.ints(m),
            self.arena.ints(m),
            self.arena.ints(m),
        )
        return self.nodes.base.fit(n)

    def _read_switches(self) -> int:
        """Return the number of arcs that are partly open."""
        count = 0
        for k in range(self.network.ends.n_entries()):
            col = self.network.ends.index[k] >> 1
            switch = self.nodes.switch_of(col)
            self.opening[col] = self.data.value[switch] if switch >= 0 else INFINITY
            count += one_if(AT_BOUND < self.opening[col] < self.parameters.dicut_flow)
        return count

    def _factor(self, row: int) -> float:
        return (1 - 2 * self.side) * self.network.factor[row]

    def _demand_of(self, row: int) -> float:
        return self.nodes.demand_of(row, self._factor(row))

    def _cut_around(self, sink: int) -> int:
        self.demand, arrived, n_cuts = self._demand_of(sink), 0.0, 0
        for _ in range(self.parameters.dicut_paths):
            end = self._find_path(sink)
            if end >= 0:
                arrived += self._augment(end, sink)
            else:
                n_cuts += 1
                self._emit()
            if arrived >= self.parameters.dicut_flow or n_cuts == self.parameters.dicut_cuts:
                break
        for k in range(self.n_touched):
            col = self.touched[k]
            self.flow[col], self.is_opened[col], self.is_touched[col] = 0.0, False, False
        self.n_touched = 0
        return 0

    def _residual(self, end: int) -> float:
        """Return how much more can reach the node at this end, along the arc or against it."""
        col = end >> 1
        if end & 1 != self.side:
            return self.flow[col]
        capacity = min(
            self.opening[col], (self.data.value[col] - self.data.lower[col]) / self.demand
        )
        return (1.0 if self.is_opened[col] else capacity) - self.flow[col]

    def _find_path(self, sink: int) -> int:
        """Search backwards; return the end at which a supply's flow arrives first, or -1."""
        start, index, n_done = self.network.ends.start, self.network.ends.index, 0
        self.n_stamps += 1
        self.reached[0], self.n_reached, self.stamp[sink] = sink, 1, self.n_stamps
        while n_done < self.n_reached:
            row = self.reached[n_done]
            n_done += 1
            self.nodes.base.work += start[row + 1] - start[row]
            for k in range(start[row], start[row + 1]):
                other = self.network.node_at[index[k] ^ 1]
                if (other >= 0 and self.stamp[other] == self.n_stamps) or self._residual(
                    index[k]
                ) <= AT_BOUND:
                    continue
                if other < 0 or self._demand_of(other) < 0.0:
                    return index[k]
                self.stamp[other], self.via[other], self.reached[self.n_reached] = (
                    self.n_stamps,
                    index[k],
                    other,
                )
                self.n_reached += 1
        return -1

    def _augment(self, first: int, sink: int) -> float:
        amount, end, self.via[sink] = 1.0, first, -1
        while end >= 0:
            amount, end = min(amount, self._residual(end)), self.via[self.network.node_at[end]]
        end = first
        while end >= 0:
            self._touch(end >> 1)
            self.flow[end >> 1] += amount if end & 1 == self.side else -amount
            end = self.via[self.network.node_at[end]]
        return amount

    def _emit(self) -> int:
        """Offer the cut of the nodes reached, and open the arcs into them."""
        start, index = self.network.ends.start, self.network.ends.index
        self.nodes.clear()
        for place in range(self.n_reached):
            row = self.reached[place]
            self.nodes.add(row, self._factor(row))
            for k in range(start[row], start[row + 1]):
                other = self.network.node_at[index[k] ^ 1]
                if index[k] & 1 == self.side and (other < 0 or self.stamp[other] != self.n_stamps):
                    self._touch(index[k] >> 1)
                    self.is_opened[index[k] >> 1] = True
        return self.nodes.emit() if self.nodes.served_share() < self.parameters.dicut_flow else 0

    def _touch(self, col: int) -> None:
        if not self.is_touched[col]:
            self.is_touched[col], self.touched[self.n_touched] = True, col
            self.n_touched += 1
