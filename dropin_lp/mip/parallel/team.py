"""The helpers of a search, from the side of its leader: when they start, and how they end.

Each helper has a copy of the search. At the root they run heuristics while the leader makes cuts.
For the tree, they start afresh with those cuts. The leader learns of their work only from reports,
so it can dismiss them at any moment, and its answer is still the same in every run.
"""

from __future__ import annotations

import threading
from math import inf

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RESTART, RUNNING, TIME_LIMIT
from dropin_lp.core.settings import Settings
from dropin_lp.mip.parallel.board import Board
from dropin_lp.mip.parallel.helper import copy_state, run_heuristics, solve_root_again
from dropin_lp.mip.parallel.member import Dismissed, Member, Proposals
from dropin_lp.mip.parallel.reports import LEADER
from dropin_lp.mip.parameters.roles import STRATEGIES
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.mip.search.search import Search
from dropin_lp.mip.tree.role import Role

MOST_THREADS = 32


class Team:
    """The leader's search calls ``exchange``, ``idle``, ``recall`` and ``dismiss``."""

    def __init__(self, search: Search, settings: Settings, monitor: Monitor) -> None:
        self.search, self.settings, self.monitor = search, settings, monitor
        self.parameters = search.shared.parameters
        self.size = min(settings.options.threads, MOST_THREADS)
        self.leader: Member | None = None  # while there are helpers
        self.searches: list[Search] = []  # of all helpers so far
        self.threads: list[threading.Thread] = []
        self.errors: list[BaseException] = []
        self.node_limit = search.node_limit  # of all; in the tree, each member has a share

    def __enter__(self) -> Team:
        self.search.shared.team = self
        self.search.shared.next_exchange = self.parameters.start.threads
        return self

    def __exit__(self, *_: object) -> None:
        self._end_helpers()
        self.search.shared.team, self.search.shared.next_exchange = None, inf

    def exchange(self, in_tree: bool) -> None:
        if self.leader is None:
            self._start(in_tree)
        else:
            self.leader.exchange(in_tree)
        self._raise_error()

    def idle(self) -> bool:
        """Wait a little; return false if no node is left with anyone."""
        if self.leader is None:
            return False
        shared = self.search.shared
        if shared.knowledge.is_exhausted:
            shared.away_bound, shared.n_away = inf, 0
        if shared.away_bound == inf:
            return False
        self.leader.idle()
        self._raise_error()
        return True

    def recall(self) -> bool:
        """Take all nodes back, to go on alone; return false if there are no helpers."""
        if self.leader is None:
            return False
        self.leader.post([], recalls=True)
        while self.leader.ledger.others() and self.monitor.may_go_on():
            self.leader.idle()
            self._raise_error()
        self._end_helpers()
        self.search.shared.next_exchange = inf
        return True

    def dismiss(self, code: int) -> None:
        """End the helpers. If the solve goes on, it first takes what they have found until now."""
        leader = self.leader
        if leader is not None and code in (RUNNING, RESTART):
            leader.receive(0.0)
        self._end_helpers()
        if leader is not None and code == TIME_LIMIT:  # no two such runs are alike, so take all
            leader.board.advance(LEADER, inf)
            leader.take_in(leader.board.read(LEADER, inf, self.monitor.may_go_on))
        self._raise_error()
        self.search.shared.next_exchange = self.parameters.start.threads

    def _start(self, in_tree: bool) -> None:
        search = self.search
        share = (search.node_limit - search.shared.n_nodes) // self.size
        if in_tree and share < self.parameters.threads.least_nodes:
            search.shared.next_exchange = inf
            return
        board = Board(self.size, self.monitor.work)
        helpers = [self._helper(number, board, in_tree) for number in range(1, self.size)]
        self.leader = Member(LEADER, self.size, search, self.monitor, board)
        search.shared.n_threads = self.size
        for member in (self.leader, *helpers) if in_tree else ():
            member.search.shared.n_threads = self.size
            member.search.node_limit = search.shared.n_nodes + share
        self.leader.exchange(in_tree)
        for helper in helpers:
            thread = threading.Thread(target=self._serve, args=(helper, in_tree), daemon=True)
            thread.start()
            self.threads.append(thread)

    def _helper(self, number: int, board: Board, in_tree: bool) -> Member:
        options, monitor = self.settings.options, self.monitor.for_part()
        monitor.add_part(self.monitor)
        settings = Settings(options._replace(threads=1, seed=(options.seed + number) % 2**63))
        proposals = Proposals()
        twin = self.search.shared.incumbent.twin(settings, monitor, proposals)
        parameters, strategy = self.parameters, STRATEGIES[(number - 1) % len(STRATEGIES)]
        if in_tree:
            parameters = parameters.for_role("helper in the tree").for_role(strategy)
        role = Role(parameters, solve_sub_mip=self.search.shared.role.solve_sub_mip)
        search = Search(twin, Knowledge(twin.problem), monitor, role)
        proposals.finder = search.loop.reporter.present_finder
        copy_state(self.search, search)
        self.searches.append(search)
        return Member(number, self.size, search, monitor, board)

    def _serve(self, helper: Member, in_tree: bool) -> None:
        helper.search.shared.team = helper
        try:
            if in_tree:
                helper.search.search_tree()
                if helper.monitor.may_go_on():
                    helper.retire()
            else:
                _assist_at_root(helper)
        except Dismissed:
            pass
        except BaseException as error:
            self.errors.append(error)
        finally:
            helper.post_points()
            helper.board.advance(helper.number, inf)
            helper.search.shared.team = helper.monitor.on_tick = None
            if helper.top.separator is not None:  # so that no circle waits for the collector
                helper.top.separator.finder = str

    def _end_helpers(self) -> None:
        if self.leader is not None:
            self.leader.board.close()
            self.search.node_limit, self.leader = self.node_limit, None
            self.search.shared.n_threads = 1
            self.monitor.on_tick, self.monitor.next_tick = None, inf
        while self.threads:
            self.threads[-1].join()
            self.threads.pop()

    def _raise_error(self) -> None:
        if self.errors:
            raise self.errors[0]


def _assist_at_root(helper: Member) -> None:
    if not solve_root_again(helper.search):
        return
    is_first = True
    while helper.monitor.may_go_on():
        if run_heuristics(helper.search, is_first) < helper.interval():
            helper.monitor.work += helper.interval()
        helper.exchange(in_tree=False)
        is_first = False
