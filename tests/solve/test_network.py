"""The network simplex method, against HiGHS and SciPy's graph algorithms."""

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import dijkstra

from compat_suite.instances.large_generators import build
from compat_suite.judge.agreement import assert_agrees
from dropin_lp import BasisStatus, Model, linprog
from dropin_lp.solve import network

INF = np.inf


@pytest.fixture(autouse=True)
def any_size(monkeypatch):
    monkeypatch.setattr(network, "_LEAST_ARCS", 1)
    monkeypatch.setattr(network, "_LEAST_ARCS_WARM", 1)


def incidence(tails, heads, n_nodes):
    arcs, ones = np.arange(len(tails)), np.ones(len(tails))
    ends = [sp.csr_array((ones, (end, arcs)), (n_nodes, arcs.size)) for end in (tails, heads)]
    return ends[0] - ends[1]


def random_network(seed):
    """With every kind of bound, loose ends, and rows and columns scaled by either sign."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 25), rng.integers(1, 80)
    matrix = incidence(rng.integers(m + 1, size=n), rng.integers(m + 1, size=n), m + 1)[:m]
    if seed % 2:
        scales = [rng.choice([-1, 1], k) * rng.uniform(0.1, 10, k) for k in (m, n)]
        matrix = sp.diags_array(scales[0]) @ matrix @ sp.diags_array(scales[1])
    x = rng.integers(-3, 4, n)
    activity = matrix @ x + (rng.integers(-9, 10, m) if seed % 5 == 0 else 0)
    open_share = rng.choice([0, 0.05, 0.4])

    def room(size, tight):
        return np.where(rng.random(size) < open_share, INF, rng.choice([0] * tight + [1, 4], size))

    rows = activity - room(m, 6), activity + room(m, 6)
    cost = rng.integers(-3, 9, n) * rng.choice([1, 0.1, 1e4])
    return Model(cost, matrix, *rows, x - room(n, 1), x + room(n, 1), maximize=seed % 3 == 0)


def solved_as_network(model, **options):
    lines = []
    solution = model.solve(log=lines.append, **options)
    assert any(line.startswith("Network simplex") for line in lines)
    return solution


def test_random_networks(shortcuts, seeds=range(400)):
    statuses = set()
    for seed in seeds:
        model = random_network(seed)
        solution = solved_as_network(model)
        assert_agrees(model, solution)
        assert shortcuts[-1].status == solution.status, seed
        statuses.add(solution.status)
        if solution.status == "optimal":
            again = model.solve(basis=solution.basis, algorithm="dual")
            assert again.iterations == 0 and again.x == approx(solution.x, abs=1e-9)
    assert statuses == {"optimal", "infeasible", "unbounded"}


def test_any_statuses_serve_as_a_start(shortcuts, seeds=range(150)):
    for seed in seeds:
        model, rng = random_network(seed), np.random.default_rng(seed)
        basis = model.solve().basis
        shuffled = type(basis)(rng.permutation(basis.col_status), rng.permutation(basis.row_status))
        solution = solved_as_network(model, basis=shuffled)
        assert_agrees(model, solution)
        assert shortcuts[-1].status == solution.status, seed


def test_an_edit_costs_few_pivots():
    model = build("transport-60")
    first = model.solve()
    model.set_objective(model.c + 1e-3 * np.random.default_rng(0).random(model.n_cols))
    second = solved_as_network(model)
    assert_agrees(model, second)
    assert 0 < second.iterations < first.iterations / 4


def test_assignment_through_linprog_is_whole():
    costs = np.random.default_rng(1).integers(0, 20, (40, 40))
    result = linprog(costs.ravel(), A_eq=build("transport-40").A, b_eq=np.ones(80))
    assert result.fun == costs[linear_sum_assignment(costs)].sum()
    assert set(result.x) == {0, 1}
    statuses = np.concatenate((result.basis.col_status, result.basis.row_status))
    assert (statuses == BasisStatus.BASIC).sum() == 80


def test_the_duals_of_shortest_paths_are_the_distances():
    rng, n = np.random.default_rng(2), 200
    tails = np.arange(n).repeat(4)
    heads = (tails + np.tile([1, 7, 31, 90], n)) % n
    lengths = rng.uniform(1, 9, tails.size)
    solution = solved_as_network(Model(lengths, -incidence(tails, heads, n)[1:], 1, 1))
    assert solution.row_duals == approx(
        dijkstra(sp.csr_array((lengths, (tails, heads))), indices=0)[1:]
    )


def test_transport_as_pulp_and_cvxpy_write_it(capsys):
    cp, pulp = pytest.importorskip("cvxpy"), pytest.importorskip("pulp")
    from dropin_lp import DropinCvxpySolver, DropinSolver

    costs = np.random.default_rng(3).integers(1, 50, (9, 9))
    best = costs[linear_sum_assignment(costs)].sum()
    plan = cp.Variable((9, 9))
    rules = [plan >= 0, cp.sum(plan, 0) == 1, cp.sum(plan, 1) <= 1]
    problem = cp.Problem(cp.Minimize(cp.sum(cp.multiply(costs, plan))), rules)
    assert problem.solve(solver=DropinCvxpySolver(), verbose=True) == approx(best)
    assert "Network simplex" in capsys.readouterr().out

    problem = pulp.LpProblem("transport")
    make = getattr(problem, "add_variable", pulp.LpVariable)
    x = np.array([[make(f"x{i}_{j}", 0) for j in range(9)] for i in range(9)])
    problem += pulp.lpDot(costs.ravel().tolist(), x.ravel().tolist())
    for k in range(9):
        problem += pulp.lpSum(x[k].tolist()) <= 1
        problem += pulp.lpSum(x[:, k].tolist()) >= 1
    problem.solve(DropinSolver(msg=True))
    assert pulp.value(problem.objective) == approx(best)
    assert "Network simplex" in capsys.readouterr().out


def test_an_odd_cycle_and_a_gain_are_no_networks():
    for last in (1.0, -2.0):
        model, lines = Model([1, 2, 3], [[1, 0, 1], [1, 1, 0], [0, 1, last]], 1, None), []
        assert_agrees(model, model.solve(log=lines.append, presolve=False))
        assert not any("Network" in line for line in lines)


def test_limits_stop_it_at_a_basis_that_it_can_go_on_from():
    model = build("grid_flow-15")
    assert solved_as_network(model, time_limit=0).status == "time_limit"
    stopped = solved_as_network(model, iteration_limit=50)
    assert (stopped.status, stopped.iterations) == ("iteration_limit", 50)
    assert_agrees(model, solved_as_network(model))


def test_supplies_of_1e9_that_balance_only_up_to_rounding():
    model = build("transport-30")
    amounts = 3e10 * model.row_lower
    scaled = Model(model.c, model.A, amounts, amounts)
    assert solved_as_network(scaled).objective == approx(3e10 * model.solve().objective, rel=1e-9)
