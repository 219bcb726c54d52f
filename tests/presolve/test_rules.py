"""One tiny LP per rule.

Most are attached to CORE, which no rule reduces, so that the reduced size shows the one rule:

    minimise  -x0 - x1   subject to   2 x0 + x1 <= 6,   x0 + 2 x1 <= 6,   0 <= x <= 2.5

Its optimum is x = (2, 2), with duals (-1/3, -1/3).
"""

import numpy as np
import pytest

from dropin_lp import Model
from tests.presolve.support import (
    BASIC,
    BETWEEN,
    INF,
    INFEASIBLE,
    LOWER,
    UNBOUNDED,
    UPPER,
    checked,
    presolve,
    reduced_model,
    solve_through_presolve,
)

CORE_SIZE = (2, 2)


def on_core(cols=(), rows=(), integrality=None):
    """A column is (cost, lower, upper, entries in CORE); a row is (lower, entries, upper)."""
    A = np.zeros((2 + len(rows), 2 + len(cols)))
    A[:2, :2] = [[2, 1], [1, 2]]
    for j, col in enumerate(cols):
        A[:2, 2 + j] = col[3]
    for i, row in enumerate(rows):
        A[2 + i] = row[1]
    return Model(
        [-1, -1, *(col[0] for col in cols)],
        A,
        [-INF, -INF, *(row[0] for row in rows)],
        [6, 6, *(row[2] for row in rows)],
        [0, 0, *(col[1] for col in cols)],
        [2.5, 2.5, *(col[2] for col in cols)],
        integrality,
    )


def expect(model, size=CORE_SIZE, **expected):
    point = checked(model)
    assert point.size == size
    for name, values in expected.items():
        assert getattr(point, name) == pytest.approx(np.array(values)), name


def test_core_is_left_alone():
    expect(on_core(), x=[2, 2], y=[-1 / 3, -1 / 3])
    assert not presolve(on_core())[0].changed


def test_empty_and_redundant_rows_come_back_basic():
    model = on_core(rows=[(-1, [0, 0], 1), (-2.5, [1, -1], 2.5)])
    expect(model, y=[-1 / 3, -1 / 3, 0, 0], row_status=[UPPER, UPPER, BASIC, BASIC])
    assert presolve(model)[0].changed


def test_row_that_only_implied_bounds_make_redundant():
    # Within the column bounds x2 is unlimited, but the core's rows keep it below 6.
    model = on_core([(-0.5, 0, INF, [1, 1])], [(-INF, [1, -1, 1], 9)])
    expect(model, (2, 3), x=[2, 2, 0], row_status=[UPPER, UPPER, BASIC])


def test_of_two_rows_that_imply_each_others_bounds_one_stays():
    # Each of the rows gives x0 <= 1, and is idle once that holds.
    model = Model([-1, 1, 1], [[1, -1e-12, 0], [1, 0, -1e-12]], None, 1, 0, [INF, 1, 1])
    assert checked(model).x[0] == pytest.approx(1)


@pytest.mark.parametrize("sign", [1, -1])
def test_singleton_row_takes_the_reduced_cost(sign):
    lower, upper = sorted([sign * 3.8, -sign * INF])
    expect(
        on_core(rows=[(lower, [2 * sign, 0], upper)]),
        x=[1.9, 2.05],
        y=[0, -0.5, -0.25 * sign],
        col_status=[BASIC, BASIC],
        row_status=[BASIC, UPPER, UPPER if sign > 0 else LOWER],
    )


def test_forcing_row_gets_its_dual_from_a_ratio_test():
    # x2 + 2 x3 <= 0. The ratios of reduced cost to entry are -2/3 and -3.
    model = on_core([(-1, 0, 1, [1, 0]), (-7, 0, 1, [1, 2])], [(-INF, [0, 0, 1, 2], 0)])
    expect(
        model, y=[-1 / 3, -1 / 3, -3], d=[0, 0, 7 / 3, 0], col_status=[BASIC, BASIC, LOWER, BASIC]
    )


def test_row_with_room_for_a_tiny_coefficient_is_not_forcing():
    model = Model([-1, -1], [[1, 1e-10]], None, 5e-10, 0, [1, 4])
    assert checked(model).x[1] == 4


def test_fixed_empty_and_dual_fixed_columns():
    cols = [(-1, 1, 1, [1, 1]), (-2, 0, 3, [0, 0]), (0, -INF, INF, [0, 0]), (1, -1, 4, [1, 1])]
    expect(
        on_core(cols),
        x=[2, 2, 1, 3, 0, -1],
        d=[0, 0, -1 / 3, -2, 0, 5 / 3],
        col_status=[BASIC, BASIC, UPPER, UPPER, BETWEEN, LOWER],
    )


def test_column_that_absorbs_its_rows_is_held_by_the_most_demanding():
    rows = [(5, [1, -1, 1], INF), (-INF, [3, 1, -1], 1), (4, [1, 0, 2], INF)]
    expect(
        on_core([(0, 0, INF, [0, 0])], rows),
        x=[2, 2, 7],
        row_status=[UPPER, UPPER, BASIC, UPPER, BASIC],
    )


def test_free_column_singleton_in_an_equation():
    model = on_core([(0.2, -INF, INF, [0, 0])], [(1, [1, -1, 2], 1)])
    expect(model, x=[2, 2, 0.5], y=[-1.3 / 3, -0.7 / 3, 0.1], col_status=[BASIC] * 3)


def test_implied_free_singleton_makes_its_inequality_tight():
    model = on_core([(0.1, 0, 10, [0, 0])], [(3, [1, -1, 1], INF)])
    expect(model, x=[2, 2, 3], y=[-1.3 / 3, -0.7 / 3, 0.1], row_status=[UPPER, UPPER, LOWER])


def test_implied_free_column_is_substituted_into_its_other_rows():
    # x2 = x0 + x1 lies in [0, 5], and turns the first two rows into those of the core.
    A = [[1, 0, 1], [0, 1, 1], [1, 1, -1]]
    model = Model([0, 0, -1], A, [-INF, -INF, 0], [6, 6, 0], 0, [2.5, 2.5, 5])
    expect(model, x=[2, 2, 4], y=[-1 / 3, -1 / 3, 1 / 3], col_status=[BASIC] * 3)


def test_tiny_pivot_is_refused():
    model = on_core([(0, -INF, INF, [1, -1])], [(0, [1, -1, 1e-7], 0)])
    assert checked(model).size == (3, 3)


def test_slack_column_turns_its_equation_into_a_range():
    # x0 - x1 + x2 = 1 with x2 <= 0.7 asks for x0 - x1 >= 0.3.
    model = on_core([(0.1, 0, 0.7, [0, 0])], [(1, [1, -1, 1], 1)])
    expect(model, (3, 2), x=[2.1, 1.8, 0.7], d=[0, 0, -0.7 / 3], col_status=[BASIC, BASIC, UPPER])


def test_doubleton_equation_hands_back_the_bound_it_moved():
    # x2 = 2 x0, so x2 <= 3.8 is x0 <= 1.9.
    expect(
        on_core([(0, 0, 3.8, [0, 0])], [(0, [2, 0, -1], 0)]),
        x=[1.9, 2.05, 3.8],
        y=[0, -0.5, -0.25],
        d=[0, 0, -0.25],
        col_status=[BASIC, BASIC, UPPER],
    )


def test_parallel_row_takes_the_dual_when_its_bound_holds():
    expect(
        on_core(rows=[(-11.4, [-4, -2], INF)]),
        x=[1.8, 2.1],
        y=[0, -1 / 3, 1 / 6],
        row_status=[BASIC, UPPER, LOWER],
    )


def test_parallel_columns_merge_and_only_one_is_basic():
    point = checked(on_core([(-2, 0, 0.1, [4, 2])]))
    assert point.size == CORE_SIZE
    assert point.x[0] + 2 * point.x[2] == pytest.approx(2)
    assert sorted(point.col_status[[0, 2]] == BASIC) == [False, True]


def test_dearer_parallel_column_is_fixed():
    model = Model([-1, -1, -0.9], [[2, 1, 2], [1, 2, 1]], None, 6, 0, [INF, 2.5, 1])
    expect(model, x=[2, 2, 0], d=[0, 0, 0.1], col_status=[BASIC, BASIC, LOWER])


@pytest.mark.parametrize(("cost", "n_cols"), [(3.1, 4), (3, 4), (2.9, 5)])
def test_column_dominated_by_the_duals_that_singletons_allow(cost, n_cols):
    # Overtime at a price of 1 keeps both duals above -1, so x4's reduced cost is >= cost - 3.
    cols = [(1, 0, INF, [-1, 0]), (1, 0, INF, [0, -1]), (cost, 0, 1, [-1.5, -1.5])]
    expect(on_core(cols), (2, n_cols), x=[2, 2, 0, 0, 0], d=[0, 0, 2 / 3, 2 / 3, cost - 1])


def test_dependent_equation_comes_back_basic():
    # A transportation problem: the supplies add up to the demands.
    A = np.vstack([np.kron(np.eye(3), np.ones(3)), np.kron(np.ones(3), np.eye(3))])
    rhs = [3, 4, 5, 4, 4, 4]
    point = checked(Model([1, 2, 3, 2, 4, 7, 5, 3, 2], A, rhs, rhs))
    # The three columns of the removed row are left as slacks, and go too.
    assert point.size == (5, 6)
    assert (point.row_status == BASIC).sum() == 1


def test_tightened_bounds_are_out_of_reach():
    model = Model([-1, -1], [[2, 1], [1, 2]], None, 6)
    assert reduced_model(presolve(model)[0]).col_upper.tolist() == [INF, INF]
    presolver, _ = presolve(model, tighten_bounds=True)
    assert presolver.changed
    assert reduced_model(presolver).col_upper == pytest.approx([3.3, 3.3])
    assert checked(model, tighten_bounds=True).x == pytest.approx([2, 2])


def test_huge_bound_leaves_no_error_in_the_activity():
    # Once x2 is fixed, the last row's least activity is 0.3 x0 - x1 >= -2.5, not quite its bound.
    model = on_core([(1, 0, 1e19, [0, 0])], [(-2.4, [0.3, -1, -1], INF), (0, [0, 0, 1], 0)])
    assert checked(model).size == (3, 2)


@pytest.mark.parametrize(
    ("cols", "rows", "code"),
    [
        ([], [(1, [0, 0], 2)], INFEASIBLE),
        ([], [(3, [1, 0], INF)], INFEASIBLE),
        ([], [(5.1, [1, 1], INF)], INFEASIBLE),
        ([], [(13, [4, 2], INF)], INFEASIBLE),
        ([(-1, 0, INF, [-1, -1])], [], UNBOUNDED),
    ],
)
def test_suspicions(cols, rows, code):
    assert presolve(on_core(cols, rows))[1] == code


def test_violation_within_the_tolerance_is_no_suspicion():
    assert checked(on_core(rows=[(2.5 + 5e-8, [1, 0], INF)])).x == pytest.approx([2.5, 1])


def test_integer_bounds_are_rounded():
    reduced = reduced_model(
        presolve(on_core(cols=[(-1, 0.3, 2.7, [1, 1])], integrality=[0, 0, 1]))[0]
    )
    assert (reduced.col_lower[2], reduced.col_upper[2]) == (1, 2)
    assert reduced.integrality.tolist() == [0, 0, 1]


def test_a_big_m_shrinks_to_the_bound_that_other_rows_imply():
    rows = [[1, 1, 0, 0], [1, 0, -1e6, 0], [0, 1, 0, -1e6]]
    model = Model([-2, -3, 5, 7], rows, None, [10, 0, 0], 0, [INF, INF, 1, 1], [0, 0, 1, 1])
    assert reduced_model(presolve(model)[0]).A.toarray().min() == -10


def test_a_row_of_integral_multiples_gets_a_bound_that_it_can_reach():
    model = Model([-3, -4, -6], [[4, 6, 10]], None, 27.5, 0, 2, 1)
    assert reduced_model(presolve(model)[0]).row_upper.tolist() == [26]


def test_integrality_is_not_substituted_away():
    # 2 x0 = 3 x1 over the integers: the LP optimum is (5, 10/3).
    point = solve_through_presolve(Model([-1, 0], [[2, -3]], 0, 0, 0, 5, integrality=[1, 1]))
    assert point.x == pytest.approx([3, 2])
