import itertools

import numpy as np
import pytest
from pytest import approx

from compat_suite.judge import referee
from compat_suite.judge.evidence import primal_violation, ray_faults
from dropin_lp import Model, Sos

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def small_data(rng, n):
    m = rng.integers(1, 5)
    matrix = rng.integers(-4, 5, (m, n)) * (rng.random((m, n)) < 0.7)
    middle = matrix @ rng.uniform(0, 2, n)
    lower = np.where(rng.random(m) < 0.4, np.round(middle - rng.integers(0, 4, m)), -np.inf)
    return rng.integers(-5, 6, n) / rng.choice([1, 1, 3]), matrix, lower, np.ceil(middle)


def test_pure_integer_problems_against_enumeration():
    for seed in range(600):
        rng = np.random.default_rng(seed)
        n = rng.integers(1, 6)
        c, matrix, lower, upper = small_data(rng, n)
        grid = np.array(list(itertools.product(range(-1, 4), repeat=n)))
        activity = grid @ matrix.T
        values = grid[((activity >= lower) & (activity <= upper)).all(axis=1)] @ c + 0.5
        model = Model(c, matrix, lower, upper, -1.5, 3.7, 1, maximize=seed % 2, offset=0.5)
        solution = model.solve(**EXACT)
        assert solution.status == ("optimal" if values.size else "infeasible"), seed
        if values.size:
            assert solution.objective == approx(values.max() if seed % 2 else values.min()), seed
            assert solution.bound == approx(solution.objective), seed
            assert np.array_equal(solution.x, np.round(solution.x)), seed


def best_over_choices(model):
    """Enumerate the gaps and windows, and leave each plain MILP to HiGHS."""
    semis = np.flatnonzero(model.integrality & 2)
    windows = [range(len(sos.cols) - sos.kind + 1) for sos in model.sos]
    best = np.inf
    for choice in itertools.product(*windows, *[(0, 1)] * len(semis)):
        lower, upper = model.col_lower.copy(), model.col_upper.copy()
        off = semis[np.array(choice[len(windows) :], bool)]
        lower[off] = upper[off] = 0
        for sos, start in zip(model.sos, choice, strict=False):
            zeros = np.delete(sos.cols, range(start, start + sos.kind))
            lower[zeros], upper[zeros] = np.maximum(lower[zeros], 0), np.minimum(upper[zeros], 0)
        if (lower <= upper).all():
            plain = Model(
                model.c,
                model.A,
                model.row_lower,
                model.row_upper,
                lower,
                upper,
                model.integrality & 1,
            )
            answer = referee.solve(plain, presolve=False)
            best = min(best, answer.objective) if answer.status == "optimal" else best
    return best


def test_mixed_problems_with_gaps_and_sets_against_enumeration():
    for seed in range(150):
        rng = np.random.default_rng(seed)
        n = rng.integers(3, 7)
        kinds = rng.choice(4, n, p=[0.5, 0.25, 0.15, 0.1])
        lower = np.where(kinds & 2, rng.choice([1, 2, -4], n), rng.choice([0, 0, 0, -2], n))
        sets = [
            Sos(rng.integers(1, 3), rng.permutation(n)[: rng.integers(3, 5)])
            for _ in range(seed % 3)
        ]
        model = Model(*small_data(rng, n), lower, lower + rng.integers(2, 5, n), kinds, sos=sets)
        best, solution = best_over_choices(model), model.solve(**EXACT)
        assert solution.status == ("optimal" if best < np.inf else "infeasible"), seed
        if best < np.inf:
            assert solution.objective == approx(best, abs=1e-5), seed
            for sos in model.sos:
                used = np.flatnonzero(solution.x[sos.cols])
                assert used.size == 0 or used[-1] - used[0] < sos.kind, seed


def test_sos_weights_give_the_order():
    def best(weights):
        return Model(
            [3, 1, 2], col_upper=1, maximize=True, sos=[Sos(2, [0, 1, 2], weights)]
        ).solve()

    assert best([1, 2, 3]).x == approx([1, 1, 0])
    assert best([1, 3, 2]).x == approx([1, 0, 1])


@pytest.mark.parametrize("big", [1e6, 1e9, 1e12])
def test_a_big_m_row_does_not_leak(big):
    """The relaxation opens the facility by 0.5 / big, within the integrality tolerance."""
    model = Model([0, 100], [[1, -big]], None, 0, [0.5, 0], [np.inf, 1], [0, 1])
    solution = model.solve()
    assert (solution.objective, solution.x[1]) == (100, 1)


def test_an_unbounded_milp_has_a_point_and_a_ray():
    model = Model([-1, 0], [[2, -3]], 1, 1, integrality=1)
    solution = model.solve()
    assert solution.status == "unbounded"
    assert np.array_equal(solution.x, np.round(solution.x))
    assert primal_violation(model, solution.x) == 0
    assert ray_faults(model, solution.ray) == []


def test_a_ray_of_the_relaxation_does_not_make_an_infeasible_milp_unbounded():
    rows = [[0, 1, 1], [0, 1, -1]]
    assert Model([-1, 0, 0], rows, [1, 0], [1, 0], integrality=1).solve().status == "infeasible"


def test_a_known_point_and_a_ray_need_no_further_search():
    coins, total = [12223, 12224, 36674, 61119, 85569, 0], 89643482
    model = Model([0] * 5 + [-1], [coins], total, total, integrality=1)
    solution = model.solve(x0=[7334, 0, 0, 0, 0, 0], node_limit=100)
    assert (solution.status, ray_faults(model, solution.ray)) == ("unbounded", [])


def test_a_set_can_close_the_ray_of_the_relaxation():
    solution = Model([-1, 0], [[1, -1]], None, 3, sos=[Sos(1, [0, 1])]).solve()
    assert (solution.status, solution.objective) == ("optimal", -3)


def test_an_equation_without_a_whole_solution_ends():
    assert Model([0, 0], [[-8, 4]], 19, 19, None, None, 1).solve().status == "infeasible"


def test_a_semi_continuous_variable_needs_no_upper_bound():
    assert Model([1], [[1]], 1, None, 3e6, None, 2).solve().objective == 3e6
    assert Model([-1], col_lower=5, col_upper=2, integrality=2).solve().x == [0]


def knapsack():
    rng = np.random.default_rng(0)
    weights = rng.integers(20, 100, (5, 30))
    values = weights.sum(axis=0) + rng.random(30) * 40
    return Model(values, weights, None, weights.sum(axis=1) / 2, 0, 1, 1, maximize=True)


def test_a_node_limit_returns_the_best_point_and_a_valid_bound():
    best, stopped = knapsack().solve(**EXACT), knapsack().solve(node_limit=100)
    assert (stopped.status, stopped.nodes) == ("node_limit", 100)
    assert stopped.objective <= best.objective + 1e-9 <= stopped.bound
    assert stopped.gap == approx((stopped.bound - stopped.objective) / stopped.objective)


def test_a_verbose_solve_ends_with_the_counts_of_the_plug_ins():
    lines = []
    solution = knapsack().solve(log=lines.append)
    headers = [line.split() for line in lines if line.endswith("successes")]
    assert [header[0] for header in headers] == ["Propagator", "Separator", "Heuristic"]
    counts = {line[:24].strip(): line[24:].split() for line in lines}
    assert int(counts["rows and clauses"][0]) >= solution.nodes
    assert all(int(count) > 0 for name in ("Gomory", "RINS") for count in counts[name][:2])
    assert int(counts["rounding"][2]) > 0


def test_a_wider_gap_ends_sooner_and_is_kept():
    best, rough = knapsack().solve(**EXACT), knapsack().solve(mip_rel_gap=0.05)
    assert rough.status == "optimal"
    assert rough.nodes < best.nodes
    assert rough.gap <= 0.05
    assert rough.bound >= best.objective


def test_a_start_is_checked_and_kept():
    best = knapsack().solve(**EXACT)
    assert knapsack().solve(x0=best.x, node_limit=0).objective == best.objective
    assert knapsack().solve(x0=np.ones(30), node_limit=0).x is None


def test_the_callback_sees_each_better_point_and_can_stop():
    seen = []
    solution = knapsack().solve(callback=seen.append)
    objectives = [progress.objective for progress in seen]
    assert objectives == sorted(set(objectives))
    assert objectives[-1] == solution.objective
    assert all(progress.bound >= solution.objective - 1e-9 for progress in seen)
    assert knapsack().solve(callback=lambda progress: True).status == "interrupted"


def test_the_callback_is_not_called_again_once_it_has_asked_to_stop():
    seen, matrix = [], [[4, 11, 17, 10, 17], [7, 2, 2, 6, 12]]
    model = Model([11, 6, 2, 5, 14], matrix, None, [29, 14], 0, 1, 1, maximize=True)
    model.solve(callback=lambda progress: seen.append(progress) or True)
    assert len(seen) == 1


def test_a_ray_is_not_paired_with_a_point_of_another_member_of_its_set():
    """The last two rows keep the binary at 0, which only shows once it is rounded."""
    matrix = [[-1, 0, -1, 0, 0], [0, 0, 1, -1e6, 0], [0, 0, 0, 2, 1], [0, 0, 0, 2, -1]]
    bounds = [0, 0, 0, 0, -np.inf], [np.inf, np.inf, np.inf, 1, np.inf]
    data = [0, -1, 0, 0, 0], matrix, None, [-1, 0, 1, 1], *bounds, [0, 0, 0, 1, 0]
    solution = Model(*data, sos=[Sos(1, [0, 1])]).solve()
    assert (solution.status, solution.objective) == ("optimal", 0)


def test_a_semi_integer_that_rows_fix_in_its_gap_closes_the_node():
    model = Model([0, 1], [[1, 0]], 1, 1, [3, 0], [5, np.inf], [3, 1])
    assert model.solve(node_limit=10).status == "infeasible"


def test_two_rows_that_leave_no_integer_between_them_end_the_search():
    model = Model([0, 0], [[1, -1], [1, -1]], [0.3, -np.inf], [np.inf, 0.6], integrality=1)
    assert model.solve(presolve=False, node_limit=10_000).status == "infeasible"
