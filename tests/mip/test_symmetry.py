"""Finding symmetries, and branching on their orbits."""

import itertools

import numpy as np
from pytest import approx
from scipy.optimize import milp

from compat_suite.checks.long_solves import as_if_long, late_monitor
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.parameters.symmetry import SymmetryParameters
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.mip.symmetry.detection import Detection
from tests.mip.support import new_search

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def machines(times, speeds, counts=1):
    """Column ``job * len(speeds) + machine`` counts such jobs there; the last is the makespan."""
    n, m = len(times), len(speeds)
    assign, load = np.kron(np.eye(n), np.ones(m)), np.kron(times, np.diag(speeds))
    matrix = np.block([[assign, np.zeros((n, 1))], [load, -np.ones((m, 1))]])
    counts = np.broadcast_to(counts, n)
    bounds = [*counts, *[-np.inf] * m], [*counts, *[0] * m], 0, [*counts.repeat(m), np.inf]
    return Model([0] * n * m + [1], matrix, *bounds, [1] * n * m + [0])


def symmetries_of(model, monitor=None):
    detection = Detection(Knowledge(Problem(model)), monitor or late_monitor(np.inf, None))
    detection.run(SymmetryParameters())
    start, cols, images = detection.found.arrays()
    return [dict(zip(cols[a:b], images[a:b], strict=True)) for a, b in itertools.pairwise(start)]


def test_every_exchange_of_two_equal_machines_is_found():
    found = symmetries_of(machines([2, 3, 5], [1, 1, 2, 1, 1]))
    exchanges = [
        {5 * job + one: 5 * job + other for job in range(3) for one, other in (pair, pair[::-1])}
        for pair in itertools.combinations([0, 1, 3, 4], 2)
    ]
    assert len(found) == 6 and all(exchange in found for exchange in exchanges)


def test_none_is_sought_once_the_time_is_up():
    assert symmetries_of(machines([2, 3], [1, 1]), Monitor(0.0)) == []


def test_the_work_for_equal_columns_is_linear():
    def work(n):
        monitor = late_monitor(np.inf, None)
        before, model = monitor.work, Model(np.ones(n), np.ones((1, n)), 1, None, 0, 1, 1)
        assert len(symmetries_of(model, monitor)) >= n - 1
        return monitor.work - before

    assert work(20_000) < 10 * work(2000)


def test_equal_degrees_do_not_make_a_symmetry():
    """Refinement cannot tell the nodes of two triangles from those of a hexagon."""
    cycles = [0, 1, 2], [3, 4, 5], [6, 7, 8, 9, 10, 11]
    edges = {frozenset(edge) for cycle in cycles for edge in itertools.pairwise(cycle + cycle[:1])}
    matrix = [np.eye(12)[list(edge)].sum(axis=0) for edge in edges]
    found = symmetries_of(Model(-np.ones(12), matrix, None, 1, 0, 1, 1))
    assert {0, 1, 2, 3, 4, 5} == {col for symmetry in found for col in symmetry}
    for symmetry in found:
        assert {frozenset(symmetry.get(col, col) for col in edge) for edge in edges} == edges


def test_a_permutation_counts_only_if_the_problem_stays_the_same():
    def holds(costs=(1, 1), second_row=(2, 1), upper=(3, 3)):
        return symmetries_of(Model(costs, [[1, 2], second_row], None, upper, integrality=1)) == [
            {0: 1, 1: 0}
        ]

    assert holds()
    assert not holds(costs=(1, 2))
    assert not holds(second_row=(2, 1 + 1e-15))
    assert not holds(upper=(3, 4))


def cyclic_model(rng):
    """Two blocks of columns, whose rows are all the rotations of a few."""
    n = rng.integers(4, 8)
    patterns = rng.integers(-2, 7, (2, 2, n)) * (rng.random((2, 2, n)) < 0.6)
    matrix = [np.roll(pattern, k, axis=1).ravel() for pattern in patterns for k in range(n)]
    upper = rng.integers(6, 16, 2).repeat(n) + 0.5
    return Model(-rng.integers(1, 9, 2).repeat(n), matrix, None, upper, 0, rng.integers(1, 4), 1)


def check_against_highs(seed):
    """Without presolve and cuts, on a clock that has run long enough for symmetry to be sought."""
    rng, lines = np.random.default_rng(seed), []
    monitor, settings = late_monitor(np.inf, lines.append), Settings(Options(**EXACT))
    jobs = rng.integers(3, 12, 5), rng.choice([1, 1, 1, 2], 3), rng.integers(1, 3, 5)
    model = cyclic_model(rng) if seed % 2 else machines(*jobs)
    incumbent = ModelIncumbent(Problem(model), (), settings, monitor)
    search = new_search(incumbent, monitor)
    search.run()
    rows, bounds = (model.A, model.row_lower, model.row_upper), (model.col_lower, model.col_upper)
    best = milp(
        model.c,
        constraints=rows,
        bounds=bounds,
        integrality=model.integrality,
        options={"mip_rel_gap": 0},
    )
    assert incumbent.objective == approx(best.fun, abs=1e-5), seed
    return any("Symmetries found" in line for line in lines)


def test_orbital_branching_loses_no_optimum():
    assert sum(check_against_highs(seed) for seed in range(100)) > 60


def test_eleven_pigeons_do_not_fit_ten_holes_in_few_nodes():
    """Any two jobs are too long for one machine, but no row says so."""
    times = np.arange(100, 111)
    solution = machines(times, [1] * 10).solve(node_limit=5000, **EXACT)
    assert (solution.status, solution.objective) == ("optimal", approx(201))


def test_a_clique_is_given_its_colours():
    """An odd wheel needs four colours, and its largest clique has three nodes."""
    n, k, lines = 12, 6, []
    edges = [(a, (a + 1) % (n - 1)) for a in range(n - 1)] + [(a, n - 1) for a in range(n - 1)]
    unit = np.eye(n * k + k)
    x, used = unit[: n * k].reshape(n, k, -1), unit[n * k :]
    pairs = [x[a, c] + x[b, c] - used[c] for a, b in edges for c in range(k)]
    bounds = [1] * n + [-np.inf] * len(pairs), [1] * n + [0] * len(pairs)
    model = Model(used.sum(axis=0), np.array([*x.sum(axis=1), *pairs]), *bounds, 0, 1, 1)
    with as_if_long("no clause learning"):
        solution = model.solve(log=lines.append)
    assert (solution.status, solution.objective) == ("optimal", 4)
    assert any(line.startswith("Symmetry lets") for line in lines)


def test_columns_of_pairs_give_exchanges_of_two():
    """Each of six items comes before or after each other one, and has few before it."""
    pairs = list(itertools.permutations(range(6), 2))
    orders = [[set(pair) == {a, b} for pair in pairs] for a, b in pairs if a < b]
    counts = [[b == item for _, b in pairs] for item in range(6)]
    rows = [1] * 15 + [0] * 6, [1] * 15 + [3] * 6
    found = symmetries_of(Model(np.ones(30), np.array(orders + counts, float), *rows, 0, 1, 1))
    assert sum(len(symmetry) == 18 for symmetry in found) == 15
