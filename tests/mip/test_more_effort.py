"""What a long solve adds: deeper probing, a restart that keeps its cuts, and better jumps."""

import itertools

import numpy as np
import pytest
from pytest import approx
from scipy.sparse import hstack, identity

from compat_suite.checks.long_solves import as_if_long, late_monitor
from compat_suite.instances.milp_generators import generate
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.heuristics.diving import VectorLengthDive
from dropin_lp.mip.heuristics.fix_and_propagate import AllAtBounds
from dropin_lp.mip.heuristics.jump import FeasibilityJump
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.points.presolved_incumbent import presolved
from dropin_lp.mip.search import plugins
from dropin_lp.presolve.presolver import Presolver
from tests.mip.support import as_model, new_search

EXACT = Settings(Options(mip_rel_gap=0.0, mip_abs_gap=0.0))


def root_search(model, monitor, cut_rounds=0):
    """Return a search that stops after its root, which tries no children."""
    incumbent = ModelIncumbent(Problem(model), (), EXACT, monitor)
    return new_search(
        incumbent, monitor, {"cuts.root_rounds": cut_rounds, "search.reliability": 0}, node_limit=1
    )


@pytest.mark.parametrize(("new_monitor", "upper"), [(Monitor, 1), (late_monitor, 0)])
def test_the_root_probes_what_presolve_has_left(new_monitor, upper, monkeypatch):
    """The first binary needs the second to be both 0 and 1. The others keep the root open."""
    monkeypatch.setattr(plugins, "HEURISTICS", ())
    matrix = [[1, -1, 0, 0, 0, 0], [1, 1, 0, 0, 0, 0], [0, 0, 5, 7, 9, 11]]
    model = Model([1, 0, -6, -8, -10, -12], matrix, None, [0, 1, 17], 0, 1, 1)
    monitor = new_monitor(np.inf)
    search = root_search(model, monitor)
    search.shared.knowledge.has_unprobed = True
    search.run()
    assert as_model(search.shared.narrowed_problem()).col_upper[0] == upper


def test_a_hard_problem_is_restarted_once():
    weights, lines = np.random.default_rng(0).integers(0, 100, (5, 40)), []
    half = weights.sum(axis=1) // 2
    market_split = Model(np.zeros(40), weights, half - 1, half, 0, 1, 1)
    market_split.solve(node_limit=600, log=lines.append)
    assert sum(line.startswith("Presolve left") for line in lines) == 1
    with as_if_long("no clause learning"):
        solution = market_split.solve(node_limit=1500, log=lines.append)
    assert sum(line.startswith("Presolve left") for line in lines) == 1 + 2
    assert (solution.status, solution.nodes, solution.bound) == ("node_limit", 1500, 0.0)


def nodes_after_a_restart(first, monitor, keeps_cuts):
    presolver = Presolver(first.shared.narrowed_problem(), EXACT, monitor)
    presolver.run()
    incumbent = presolved(first.shared.incumbent, presolver.reduced, presolver, ())
    search = new_search(incumbent, monitor, {"cuts.root_rounds": int(keeps_cuts)})
    search.follow(first)
    search.run()
    return search.shared.n_nodes


def test_cuts_are_carried_through_presolve(monkeypatch):
    """The second search makes no cuts of its own, and presolve substitutes some of the flows."""
    monkeypatch.setattr(plugins, "HEURISTICS", ())
    n_nodes = np.zeros(2)
    for seed in range(12):
        model = generate("commodities", seed, 12)
        for keeps_cuts in range(2):
            first = root_search(model, monitor := Monitor(np.inf), 3)
            first.run()
            with monkeypatch.context() as context:
                context.setattr(plugins, "SEPARATORS", ())
                n_nodes[keeps_cuts] += nodes_after_a_restart(first, monitor, keeps_cuts)
            assert first.shared.incumbent.objective == approx(model.solve().objective), seed
    assert n_nodes[1] < 0.7 * n_nodes[0]


def test_a_restart_goes_on_from_the_basis(monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", ())
    pivots = np.zeros(2)
    for seed, is_kept in itertools.product(range(6), (False, True)):
        first = root_search(generate("commodities", seed, 12), monitor := Monitor(np.inf), 3)
        first.run()
        presolver, before = (
            Presolver(first.shared.narrowed_problem(), EXACT, monitor),
            monitor.iterations,
        )
        presolver.run()
        incumbent = presolved(first.shared.incumbent, presolver.reduced, presolver, ())
        changes = {"search.inherits_basis": is_kept, "search.reliability": 0, "cuts.root_rounds": 1}
        search = new_search(incumbent, monitor, changes, node_limit=1)
        search.follow(first)
        search.run()
        pivots[int(is_kept)] += monitor.iterations - before
    assert pivots[1] < 0.6 * pivots[0]


def test_cuts_that_are_given_up_are_not_carried(monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", ())
    n_nodes = np.zeros(2)
    for seed, gives_up in itertools.product(range(12), range(2)):
        model = generate("commodities", seed, 12)
        first = root_search(model, monitor := Monitor(np.inf), 3)
        first.run()
        first.give_up_cuts_on(set(range(model.n_cols * gives_up)))
        with monkeypatch.context() as context:
            context.setattr(plugins, "SEPARATORS", ())
            n_nodes[gives_up] += nodes_after_a_restart(first, monitor, True)
        assert first.shared.incumbent.objective == approx(model.solve().objective), seed
    assert n_nodes[0] < 0.7 * n_nodes[1]


def test_the_jump_goes_on_from_a_point(monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", [FeasibilityJump])
    weights = np.random.default_rng(0).integers(20, 100, (5, 40))
    model = Model(-weights.sum(axis=0), weights, None, weights.sum(axis=1) // 2, 0, 1, 1)
    values = []
    for monitor in (Monitor(np.inf), late_monitor(np.inf)):
        search = root_search(model, monitor)
        search.shared.incumbent.offer_array(np.zeros(40))
        search.run()
        values.append(search.shared.incumbent.objective)
    assert values[0] == 0.0 and values[1] < 3 * model.c.min()


def test_building_everything_is_a_first_point(monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", [AllAtBounds])
    capacity = np.array([7.0, 9, 11, 13])
    matrix = np.block([[np.eye(4), -np.diag(capacity)], [-np.ones(4), np.zeros(4)]])
    most, kinds = [99] * 4 + [1] * 4, [0] * 4 + [1] * 4
    model = Model([1] * 4 + [10] * 4, matrix, None, [0] * 4 + [-25], 0, most, kinds)
    search = root_search(model, late_monitor(np.inf))
    search.run()
    assert search.shared.incumbent.objective == 65


def test_a_dive_rounds_many_fractions_at_once(monkeypatch):
    """Each of 2,000 pairs has a half. One step for each would be far beyond the dive's budget."""
    monkeypatch.setattr(plugins, "HEURISTICS", [VectorLengthDive])
    n = 2000
    matrix = hstack([identity(n), identity(n)]) * 2
    search = root_search(Model([1] * n + [2] * n, matrix, 1, 3, 0, 1, 1), late_monitor(np.inf))
    search.run()
    assert search.shared.incumbent.objective == n
