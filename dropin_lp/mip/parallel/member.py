"""One thread's part in a parallel search: a search of its own, and exchanges between its nodes.

At an exchange it takes in the others' reports and posts its own: points, bounds, clauses,
pseudocosts, and some of its best nodes for a member that has worse ones. Nobody else need attend.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.solution import Vector
from dropin_lp.mip.parallel.board import Board
from dropin_lp.mip.parallel.findings import FindingsExchange
from dropin_lp.mip.parallel.ledger import Ledger, surplus
from dropin_lp.mip.parallel.nodes import NodeExchange
from dropin_lp.mip.parallel.reports import LEADER, Holding, PackedNode, Parcel, Report
from dropin_lp.mip.points.lazy_separator import NO_ROWS, RowBlock
from dropin_lp.mip.search.search import Search


class Dismissed(Exception):
    """Ends a helper, wherever it is."""


class Proposals:
    """The lazy separator of a helper: it leaves each verdict to the leader."""

    def __init__(self) -> None:
        self.points: dict[bytes, tuple[Vector, str]] = {}
        self.finder: Callable[[], str] = str  # names what is at work, while the helper runs

    def __call__(self, x: Vector) -> RowBlock:
        self.points[x.tobytes()] = x, self.finder()
        return NO_ROWS

    def take(self) -> list[tuple[Vector, str]]:
        points, self.points = self.points, {}
        return list(points.values())


class Member:
    def __init__(
        self, number: int, n_members: int, search: Search, monitor: Monitor, board: Board
    ) -> None:
        self.number, self.search, self.monitor, self.board = number, search, monitor, board
        self.nodes, self.findings = NodeExchange(search, number), FindingsExchange(search)
        self.ledger, self.top = Ledger(number, n_members), search.shared.incumbent.top()
        self.parameters = search.shared.parameters.threads
        self.reporter = search.loop.reporter
        self.horizon, self.n_exchanges = -inf, 0
        self.is_recalled = self.has_said_idle = False
        self._note_as_told()
        self.n_told_rows = self.top.n_lazy_rows()
        self.least_interval = (
            self.parameters.least_interval
            + self.parameters.column_interval * search.shared.incumbent.problem.n_cols
        )
        monitor.on_tick, monitor.next_tick = self.tick, monitor.work + self.interval()

    def interval(self) -> float:
        return max(self.least_interval, self.parameters.interval_share * self.monitor.work)

    def tick(self) -> None:
        """Let the others go on while this one is busy, as with a sub-MIP; and share its points."""
        if self.board.is_closed and self.number != LEADER:
            raise Dismissed
        self.monitor.next_tick = self.monitor.work + self.interval()
        self.post_points()
        self.board.advance(self.number, self.monitor.work)

    def exchange(self, in_tree: bool = True) -> None:
        self.receive(self.parameters.lag)
        self.post(self._parcels() if in_tree else [])
        self.has_said_idle = False

    def idle(self) -> bool:
        """Let an interval pass without a node; return whether more may come."""
        if not self.has_said_idle:
            self.post([])
        self.monitor.work += self.interval()
        self.receive(0.0)
        self.has_said_idle = self.nodes.count() == 0
        return not self.is_recalled

    def receive(self, lag: float) -> None:
        if not self.monitor.may_go_on():  # or what it reads would depend on whether it must wait
            return
        self.tick()
        horizon = max(self.horizon, self.monitor.work - lag * self.interval())
        reports = self.board.read(self.number, horizon, self.monitor.may_go_on)
        if self.board.is_closed:
            raise Dismissed
        if reports or self.monitor.may_go_on():  # else it has stopped waiting
            self.horizon = horizon
        self.take_in(reports)
        self.search.shared.next_exchange = self.monitor.work + self.interval()

    def take_in(self, reports: list[Report]) -> None:
        self.reporter.note_own_point()
        for report in reports:
            self._take_points(report)
            if report.findings is not None:
                self.findings.add(report.findings)
            for receiver, nodes in report.parcels:
                if receiver == self.number:
                    self.nodes.add(nodes)
            self.ledger.note(report)
            if report.recalls:
                self.is_recalled, self.search.node_limit = True, 0
        lost = self.ledger.undeliverable()
        if self.number == LEADER:
            self.nodes.add(lost)
            self._note_away()
            self._judge_proposals(reports)
        self.search.shared.incumbent.catch_up()

    def post(self, parcels: list[Parcel], retires: bool = False, recalls: bool = False) -> None:
        if deferred := self.nodes.take_deferred():
            parcels.append(Parcel(LEADER, deferred))
        holding = Holding(
            self.horizon,
            self.nodes.count(),
            self.nodes.least_bounds(self.parameters.shared_nodes),
            retires,
        )
        report = self._points()._replace(
            findings=self.findings.take(), holding=holding, parcels=parcels, recalls=recalls
        )
        self.ledger.note(report)
        if self.number == LEADER:
            self._note_away()
        self.board.post(report)

    def post_points(self) -> None:
        report = self._points()
        if report.points or report.proposals or report.lazy_rows:
            self.board.post(report)

    def retire(self) -> None:
        """Hand every node to the leader."""
        self.post([Parcel(LEADER, self.nodes.take_all())], retires=True)

    def _parcels(self) -> list[Parcel]:
        """Serve the members that have the fewest nodes first, and then each in its turn."""
        self.n_exchanges += 1
        others, parcels = self.ledger.others(), []
        bounds = {k: self.ledger.bounds_of(k) for k in others}
        for k in others:
            if (
                len(bounds[k]) < self.parameters.shared_nodes // 2
                or k == others[self.n_exchanges % len(others)]
            ):
                count = surplus(
                    self.nodes.least_bounds(self.parameters.shared_nodes),
                    bounds[k],
                    self.parameters.shared_nodes,
                )
                nodes: list[PackedNode] = self.nodes.take_alternate(count)
                parcels += [Parcel(k, nodes)] if nodes else []
        return parcels

    def _points(self) -> Report:
        """Return a report of the points and lazy rows that the others do not know yet."""
        if self.top.ranking:
            points = self.top.ranking.since(self.n_told_points)
        else:
            points = [self.top.own_point()] if self.top.objective < self.told_objective else []
        self._note_as_told()
        report = Report(self.monitor.work, self.number, points, self.reporter.finder_of_best())
        if isinstance(self.top.separator, Proposals):
            return report._replace(proposals=self.top.separator.take())
        if self.top.n_lazy_rows() > self.n_told_rows:
            rows = self.top.lazy_rows.since(self.n_told_rows)
            self.n_told_rows = self.top.n_lazy_rows()
            return report._replace(lazy_rows=rows)
        return report

    def _take_points(self, report: Report) -> None:
        """This member's own are all told by now, so the new ones need not be told again."""
        for x in report.points:
            self.top.adopt(x)
        self._credit(report.finder, report.sender)
        self._note_as_told()
        if report.lazy_rows is not None:
            self.top.add_lazy_rows(report.lazy_rows)

    def _judge_proposals(self, reports: list[Report]) -> None:
        for report in reports:
            for x, finder in report.proposals if self.monitor.may_go_on() else ():
                self.top.offer_array(x)
                self._credit(finder, report.sender)

    def _credit(self, finder: str, sender: int) -> None:
        self.reporter.note_point_from(f"{finder} (thread {sender + 1})")

    def _note_away(self) -> None:
        shared = self.search.shared
        shared.away_bound, shared.n_away = self.ledger.least_bound(), self.ledger.count()

    def _note_as_told(self) -> None:
        self.told_objective = self.top.objective
        self.n_told_points = self.top.ranking.n_added if self.top.ranking else 0
