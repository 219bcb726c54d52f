"""The search on several threads: right, the same in every run, and quick to stop."""

import random
import signal
import threading
import time
from unittest.mock import patch

import pytest
from pytest import approx

from compat_suite.checks.long_solves import as_if_long
from compat_suite.instances.milp_generators import generate
from compat_suite.judge.oracles import by_highs
from dropin_lp.mip.parallel.board import Board
from dropin_lp.mip.parallel.ledger import surplus
from dropin_lp.mip.parallel.member import Member
from dropin_lp.mip.parallel.nodes import NodeExchange
from dropin_lp.mip.parallel.team import Team
from tests.mip.models import Benders, JobShop, Tour, knapsacks, market_split
from tests.mip.support import eager_threads


@pytest.fixture(autouse=True)
def no_thread_is_left():
    before = set(threading.enumerate())
    yield
    assert set(threading.enumerate()) <= before


@pytest.fixture
def parcels():
    """The senders of all parcels with nodes."""
    senders, post = [], Board.post

    def counting(board, report):
        senders.extend(report.sender for parcel in report.parcels if parcel.nodes)
        post(board, report)

    with patch.object(Board, "post", counting):
        yield senders


def trace(solution):
    x = None if solution.x is None else solution.x.tobytes()
    return solution.status, x, solution.bound, solution.nodes, solution.iterations


def under_uneven_load(solve, seed):
    """One of the threads, another for each seed, dawdles at random."""
    tick, rng = Member.tick, random.Random(seed)

    def dawdling(member):
        if member.number == seed % 2 and rng.random() < 0.02:
            time.sleep(0.002)
        tick(member)

    with patch.object(Member, "tick", dawdling):
        return solve()


@pytest.mark.parametrize("threads", [2, 4])
def test_every_thread_works_on_the_tree(threads, parcels):
    model = knapsacks(0, 24)
    with eager_threads():
        solution = model.solve(threads=threads, mip_rel_gap=0)
    assert solution.objective == approx(model.c @ by_highs(model))
    assert solution.bound == approx(solution.objective) and set(parcels) == set(range(threads))


@pytest.mark.parametrize("family", ["mixed", "fixed_charge", "logical", "soft_knapsacks"])
def test_with_all_that_a_long_solve_uses(family):
    for seed in range(5):
        model = generate(family, seed)
        with eager_threads(), as_if_long("all heuristics" if seed % 2 else "no clause learning"):
            solution = model.solve(threads=2, mip_rel_gap=0)
        x = by_highs(model)
        assert solution.objective == (None if x is None else approx(model.c @ x, abs=1e-5))


def solves():
    tour, master, shop = Tour(70, 1), Benders(10, 20, 0), JobShop(6, 5, 0)
    return {
        "plain": lambda: [knapsacks(1).solve(threads=2)],
        "three threads": lambda: [knapsacks(2).solve(threads=3, seed=5)],
        "node limit": lambda: [market_split().solve(threads=2, node_limit=700)],
        "lazy": lambda: [tour.model.solve(threads=2, lazy=tour.separate)],
        "indicators": lambda: [shop.model.solve(threads=2)],
        "k best": lambda: master.model.best_solutions(20, lazy=master.separate, threads=2),
        "callback": lambda: [market_split().solve(threads=2, callback=lambda p: p.nodes > 50)],
    }


@pytest.mark.parametrize("name", solves())
def test_timing_changes_nothing(name, parcels):
    with eager_threads():
        runs = [list(map(trace, under_uneven_load(solves()[name], seed))) for seed in range(3)]
    assert runs[0] == runs[1] == runs[2] and parcels


def test_the_usual_meetings_are_as_repeatable(parcels):
    def solve():
        return market_split().solve(threads=2, node_limit=20_000)

    assert trace(under_uneven_load(solve, 0)) == trace(under_uneven_load(solve, 1)) and 1 in parcels


def test_lazy_rows_and_the_k_best_are_right_and_the_user_is_called_on_one_thread(parcels):
    tour, callers = Tour(9, 0), set()

    def separate(x):
        callers.add(threading.current_thread())
        return tour.separate(x)

    def note(_):
        callers.add(threading.current_thread())

    with eager_threads():
        ranked = tour.model.best_solutions(40, lazy=separate, callback=note, log=note, threads=3)
    assert [solution.objective for solution in ranked] == approx(tour.lengths()[:40])
    assert callers == {threading.current_thread()} and set(parcels) == {0, 1, 2}


def test_helpers_find_points_at_the_root():
    finders, post = set(), Board.post

    def noting(board, report):
        finders.update([report.sender] if report.points else [])
        post(board, report)

    with eager_threads(), as_if_long("all heuristics"), patch.object(Board, "post", noting):
        for seed in range(4):
            knapsacks(seed, 60).solve(threads=2, node_limit=1)
    assert 1 in finders


@pytest.mark.parametrize("node_limit", [0, 1, 2, 5, 40, 333])
def test_the_node_limit_is_for_all_threads_and_the_bound_holds(node_limit):
    model = knapsacks(0, 30)
    with eager_threads():
        solution = model.solve(threads=3, node_limit=node_limit)
    assert (solution.status, solution.nodes) == ("node_limit", node_limit)
    assert solution.bound <= model.solve().objective


def test_the_bound_holds_while_nodes_are_away():
    model, bounds = knapsacks(3, 30), []
    optimum = model.solve(mip_rel_gap=0).objective
    meet = Team.exchange

    def noting(self, in_tree):
        meet(self, in_tree)
        bounds.append(self.search.bound())

    with eager_threads(), patch.object(Team, "exchange", noting):
        model.solve(threads=3, mip_rel_gap=0)
    assert len(bounds) > 100 and max(bounds) <= optimum + 1e-6


def test_time_and_iteration_limits():
    solution = market_split().solve(threads=2, time_limit=0.3)
    assert solution.status == "time_limit" and solution.bound <= solution.objective
    solution = market_split().solve(threads=2, iteration_limit=30_000)
    assert solution.status == "iteration_limit" and solution.iterations <= 30_000


def test_ctrl_c_ends_all_threads():
    def interrupt_once_busy(board, report, post=Board.post):
        if report.sender == 1 and report.parcels and not interrupted:
            interrupted.append(True)
            signal.raise_signal(signal.SIGINT)
        post(board, report)

    interrupted = []
    with eager_threads(), patch.object(Board, "post", interrupt_once_busy):
        with pytest.raises(KeyboardInterrupt):
            market_split().solve(threads=2, time_limit=60)


def test_the_error_of_a_helper_reaches_the_caller():
    class Failing:
        def __init__(self, *arguments):
            self.exchange = NodeExchange(*arguments)

        def __getattr__(self, name):
            if name == "add" and threading.current_thread() is not threading.main_thread():
                raise MemoryError("in a helper")
            return getattr(self.exchange, name)

    with eager_threads(), patch("dropin_lp.mip.parallel.member.NodeExchange", Failing):
        with pytest.raises(MemoryError, match="in a helper"):
            market_split().solve(threads=2, time_limit=60)


@pytest.mark.parametrize(
    ("own", "other", "given"),
    [
        ([], [], 0),
        ([1], [], 0),
        ([1, 1], [], 1),
        ([1, 1, 1, 1], [1, 1, 1, 1], 0),
        ([1, 2, 3, 4], [5, 6, 7, 8], 2),
        ([5, 6, 7, 8], [1, 2, 3, 4], 0),
    ],
)
def test_two_members_share_the_best_nodes(own, other, given):
    assert surplus(own, other, 4) == given
