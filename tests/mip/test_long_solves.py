"""What starts only in a long solve, on small problems in the debug mode.

Their monitor has already counted many pivots and much work, so symmetry, conflicts, tree cuts
and every heuristic are in play.
"""

import itertools
from collections import Counter

import numpy as np
import pytest
from pytest import approx
from scipy.sparse import csc_array

from compat_suite.checks.long_solves import HEURISTICS, LONG_WORK
from compat_suite.instances import structures
from compat_suite.judge.oracles import by_highs
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.audit import Audit
from dropin_lp.mip.cuts.dual_sums import DualSums
from dropin_lp.mip.heuristics.adaptive import AdaptiveSearch
from dropin_lp.mip.heuristics.clause_search import ClauseSearch
from dropin_lp.mip.heuristics.jump import FeasibilityJump
from dropin_lp.mip.parameters.parameters import changed
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.search import plugins
from dropin_lp.mip.stages import Stages
from tests.mip.support import as_model

EXACT = Settings(Options(mip_rel_gap=0.0, mip_abs_gap=0.0))


@pytest.fixture(scope="module")
def seasoned():
    weights = np.random.default_rng(0).integers(0, 100, (6, 50))
    monitor, half = Monitor(np.inf, log=len), weights.sum(axis=1) // 2
    settings = Settings(Options(iteration_limit=70_000))
    market_split = Problem(Model(np.zeros(50), weights, half, half, 0, 1, 1))
    Stages(settings, monitor).solve(ModelIncumbent(market_split, (), settings, monitor), 10**9)
    monitor.work = LONG_WORK
    return monitor


def network(rng):
    """Fixed charges, with gains, lower bounds, narrow arcs and supplies that need not be used."""
    n, m = rng.integers(5, 10), rng.integers(14, 26)
    ends = np.array([rng.choice(n, 2, replace=False) for _ in range(m)])
    ends[: n - 1] = [(rng.integers(k), k) for k in range(1, n)]
    gains = rng.choice([1, 1, 1, 0.9], m) if rng.random() < 0.3 else 1
    balance = np.eye(n)[:, ends[:, 1]] * gains - np.eye(n)[:, ends[:, 0]]
    demand = rng.integers(0, 12, n) / rng.choice([1, 10])
    capacity = np.where(np.arange(m) < n, 200, rng.choice([3, 7, 200], m))
    matrix = np.block([[balance, 0 * balance], [np.eye(m), -np.diag(capacity)]])
    lower = [-200, *demand[1:], *[-np.inf] * m]
    upper = [0, *np.where(rng.random(n - 1) < 0.8, demand[1:], np.inf), *[0] * m]
    costs, least = np.r_[rng.random(m), rng.integers(5, 40, m)], np.zeros(2 * m)
    least[rng.integers(m)] = rng.choice([0, 0.5, -1])
    most = [np.inf] * m + [rng.integers(1, 3)] * m
    return Model(costs, matrix, lower, upper, least, most, [int(rng.random() < 0.1)] * m + [1] * m)


def colouring(rng):
    """With costs by node and colour, or with colours that are all alike."""
    n, k = rng.integers(6, 10), 5
    edges = [pair for pair in itertools.combinations(range(n), 2) if rng.random() < 0.5]
    unit = np.eye(n * k + k)
    x, used = unit[: n * k].reshape(n, k, -1), unit[n * k :]
    pairs = [x[a, c] + x[b, c] - used[c] for a, b in edges for c in range(k)]
    costs = np.r_[rng.integers(0, 4, n * k) * rng.integers(2), [10] * k]
    bounds = [1] * n + [-np.inf] * len(pairs), [1] * n + [0] * len(pairs)
    return Model(costs, np.array([*x.sum(axis=1), *pairs]), *bounds, 0, 1, 1)


def parities(rng):
    """Lights that each switch toggles, and clauses on the switches."""
    n, m = rng.integers(12, 20), rng.integers(6, 11)
    toggles, signs = rng.random((m, n)) < 0.3, rng.choice([-1, 0, 1], (25, n), p=[0.1, 0.8, 0.1])
    matrix = np.block([[toggles, -2 * np.eye(m)], [signs, np.zeros((25, m))]])
    planted = rng.integers(0, 2, n)
    lit, most = toggles @ planted % 2, np.maximum(signs @ planted, (signs > 0).sum(axis=1) - 1)
    costs, bounds = np.r_[rng.integers(-5, 20, n), np.zeros(m)], (0, [1] * n + [9] * m)
    return Model(costs, matrix, [*lit, *[-np.inf] * 25], [*lit, *most], *bounds, 1)


def single_machine(rng):
    """Jobs with release times and deadlines, ordered in pairs by a big M."""
    n = rng.integers(5, 7)
    times, pairs = rng.integers(2, 12, n), list(itertools.combinations(range(n), 2))
    unit, rows, upper = np.eye(n + len(pairs)), [], []
    for k, (a, b) in enumerate(pairs, n):
        rows += [unit[a] - unit[b] + 99 * unit[k], unit[b] - unit[a] - 99 * unit[k]]
        upper += [99 - times[a], -times[b]]
    release = np.r_[rng.integers(0, 10, n), np.zeros(len(pairs))]
    latest = np.r_[times.sum() + rng.integers(-8, 8, n), np.ones(len(pairs))]
    costs, kinds = np.r_[rng.integers(1, 9, n), np.zeros(len(pairs))], np.arange(len(unit)) >= n
    return Model(costs, np.array(rows), None, upper, release, latest, kinds | (rng.random() < 0.3))


def shop(rng):
    return structures.shop(rng, 12)


def commodities(rng):
    return structures.commodities(rng, 9)


def working_days(rng):
    """Each teacher has some lessons, in periods of days that are paid for as a whole."""
    n_teachers, n_days, n_periods = 3, 4, 3
    n = n_teachers * n_days * n_periods
    links = np.hstack([np.eye(n), -np.eye(n // n_periods).repeat(n_periods, axis=0)])
    by_teacher, by_period = np.eye(n_teachers), np.eye(n_days * n_periods)
    sums = np.vstack([by_teacher.repeat(n // n_teachers, axis=1), np.tile(by_period, n_teachers)])
    matrix = np.vstack([links, np.pad(sums, ((0, 0), (0, n // n_periods)))])
    lessons = rng.integers(2, 8, n_teachers)
    lower = [*[-np.inf] * n, *lessons, *[-np.inf] * len(by_period)]
    upper = [*[0] * n, *lessons, *[2] * len(by_period)]
    costs = np.r_[np.zeros(n), rng.integers(5, 15, n_teachers).repeat(n_days)]
    return Model(costs, matrix, lower, upper, 0, 1, 1)


def packing(rng):
    return structures.packing(rng, 9)


def depots(rng):
    """One row for each depot switches all its deliveries, some of them whole or measured down."""
    n, m = rng.integers(5, 9), rng.integers(3, 6)
    demand, sign = rng.integers(1, 30, n), rng.choice([1, 1, -1], n * m)
    loads = np.kron(rng.integers(1, 20, n) / 10, np.eye(m))
    serve, room = np.kron(np.eye(n), np.ones(m)), loads @ demand.repeat(m) * rng.uniform(0.5, 1, m)
    matrix = np.block([[serve * sign, np.zeros((n, m))], [loads * sign, -np.diag(room)]])
    costs, ends = np.r_[sign * rng.random(n * m), rng.integers(5, 40, m)], np.r_[sign * 40, [1] * m]
    rows, kinds = ([*demand, *[-np.inf] * m], [*demand, *[0] * m]), rng.random(n * m) < 0.2
    return Model(costs, matrix, *rows, np.minimum(ends, 0), np.maximum(ends, 0), [*kinds, *[1] * m])


def successes_of_audited_solve(model, monitor):
    problem = Problem(model)
    incumbent, audit = (
        ModelIncumbent(problem, (), EXACT, monitor),
        Audit(lambda reduced: by_highs(as_model(reduced)), problem),
    )
    stages = Stages(EXACT, monitor, audit)
    stages.solve(incumbent, 10**9)
    assert incumbent.objective == approx(audit.optimum, abs=1e-4)
    rows = [line for line in stages.statistics.table() if line.startswith(" ")]
    return Counter({line[:24].strip(): int(line.split()[-1]) for line in rows})


@pytest.mark.parametrize(
    ("family", "plug_in"),
    [
        (network, "cutsets"),
        (colouring, "zero-half"),
        (parities, "zero-half"),
        (single_machine, "rows and clauses"),
        (shop, "sequencing"),
        (commodities, "cutsets"),
        (working_days, "dual sums"),
        (packing, "rows and clauses"),
        (depots, "implied bounds"),
    ],
)
def test_no_step_loses_the_optimum(family, plug_in, seasoned, monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", HEURISTICS["no clause learning"])
    successes = Counter()
    for seed in range(12):
        successes += successes_of_audited_solve(family(np.random.default_rng(seed)), seasoned)
    assert successes[plug_in] > 0


@pytest.mark.parametrize("heuristic", [AdaptiveSearch, FeasibilityJump, ClauseSearch])
def test_a_heuristic_finds_points_and_leaves_the_search_intact(heuristic, seasoned, monkeypatch):
    monkeypatch.setattr(plugins, "HEURISTICS", [heuristic])
    monkeypatch.setattr(plugins, "SEPARATORS", ())  # they would leave too little to find
    models = [single_machine(np.random.default_rng(seed)) for seed in range(6)]
    assert sum(successes_of_audited_solve(model, seasoned)[heuristic.name] for model in models) > 0


def test_a_large_root_can_go_to_the_interior_point_method():
    """An assignment of neighbours along a line, whose LP optimum is integral."""
    rng, n = np.random.default_rng(0), 700
    people, tasks = np.arange(n).repeat(4), (np.arange(n)[:, None] + np.arange(4)).ravel() % n
    matrix = csc_array((np.ones(8 * n), (np.r_[people, n + tasks], np.tile(np.arange(4 * n), 2))))
    model = Model(rng.random(4 * n), matrix, 1, 1, 0, 1, 1)
    by_ipm, by_dual = model.solve(algorithm="ipm"), model.solve(algorithm="dual")
    assert by_ipm.ipm_iterations > 0 == by_dual.ipm_iterations
    assert by_ipm.objective == approx(by_dual.objective)


def test_pairs_are_merged_into_cliques():
    """At most one of each of three groups, written pair by pair; and a budget."""
    unit, lines, weights = np.eye(24), [], np.random.default_rng(0).integers(10, 99, 24)
    pairs = [unit[a] + unit[b] for a, b in itertools.combinations(range(24), 2) if a % 3 == b % 3]
    model = Model(-weights, np.array([*pairs, weights]), None, [1] * len(pairs) + [150], 0, 1, 1)
    totals = map(sum, itertools.product(*[[0, *weights[k::3]] for k in range(3)]))
    assert -model.solve(log=lines.append).objective == max(t for t in totals if t <= 150)
    assert any(line.startswith("Presolve left 4 rows") for line in lines)


def test_no_dual_sum_is_parallel_to_the_objective(seasoned, monkeypatch):
    """A cover of an odd cycle has the fractional bound 4.5, all of it from one sum."""
    monkeypatch.setattr(plugins, "HEURISTICS", ())
    monkeypatch.setattr(plugins, "SEPARATORS", (DualSums,))
    cycle = np.eye(9) + np.roll(np.eye(9), 1, axis=1)
    for n_cycles, has_cuts in [(1, False), (3, True)]:
        model = Model(np.ones(9 * n_cycles), np.kron(np.eye(n_cycles), cycle), 1, None, 0, 1, 1)
        stages = Stages(EXACT, seasoned)
        stages.solve_as_given(
            ModelIncumbent(Problem(model), (), EXACT, seasoned), 1, as_fallback=False
        )
        [line] = [line for line in stages.statistics.table() if "dual sums" in line]
        assert (int(line.split()[-1]) > 0) == has_cuts


@pytest.mark.parametrize("unit", [1, 1e4, 1e7])
def test_fixed_charges_are_cut_in_any_units(unit):
    """Each of 30 demands needs one of its own three arcs, whose big M is the total of all."""
    rng, n = np.random.default_rng(0), 30
    demand, charges = rng.integers(1, 9, n) * unit, rng.integers(10, 99, (n, 3))
    ends = np.kron(np.eye(n), np.ones(3))
    matrix = np.block([[ends, 0 * ends], [np.eye(3 * n), -demand.sum() * np.eye(3 * n)]])
    rows, kinds = ([*demand, *[-np.inf] * 3 * n], [*[np.inf] * n, *[0] * 3 * n]), [0, 1]
    costs, upper = np.r_[np.zeros(3 * n), charges.ravel()], np.repeat([np.inf, 1], 3 * n)
    model = Model(costs, matrix, *rows, 0, upper, np.repeat(kinds, 3 * n))
    with changed({"start.cutsets": 0.0}):
        solution = model.solve(presolve=False, node_limit=1)
    assert solution.bound == approx(charges.min(axis=1).sum(), rel=1e-4)
