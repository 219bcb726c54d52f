"""The checker accepts true answers, and rejects each that has been tampered with."""

import random
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest

from dropin_lp import Indicator, Model, Sos
from dropin_lp.checker import Rejected, check
from dropin_lp.core.exact_solution import STATEMENTS, VECTORS

TINY = Fraction(1, 10**40)


def answer(status, objective=None, **vectors):
    given = {name: list(map(Fraction, values)) for name, values in vectors.items()}
    return SimpleNamespace(status=status, objective=objective, **dict.fromkeys(VECTORS) | given)


def editable(exact):
    vectors = {name: values for name in VECTORS if (values := getattr(exact, name)) is not None}
    return answer(exact.status, exact.objective, **vectors)


def generated(status, seed):
    """Equations and free columns, so that a certificate has no room for any change."""
    rng = np.random.default_rng(seed)
    m, n = {"optimal": (3, 6), "infeasible": (5, 4), "unbounded": (4, 5)}[status]
    matrix, costs = rng.integers(1, 99, (m, n)) / 10, rng.integers(1, 99, n) / 10
    sides = matrix @ np.ones(n) + (status == "infeasible") * rng.random(m)
    return Model(costs, matrix, sides, sides, 0 if status == "optimal" else None, None, 0, seed % 2)


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded"])
def test_each_change_of_one_number_or_of_the_status_is_rejected(status):
    rng = random.Random(0)
    for seed in range(10):
        model = generated(status, seed)
        exact = model.solve(exact=True).exact
        assert exact.status == status
        check(model, exact)
        changes = [{"status": other} for other in {*STATEMENTS, "great"} - {status, "feasible"}]
        if exact.objective is not None:
            changes += [{"objective": exact.objective + TINY}, {"objective": None}]
        for name in VECTORS:
            if values := getattr(exact, name):
                changes += [{name: None}, {name: values[1:]}, {name: [-v - 1 for v in values]}]
                for k in range(len(values)):
                    moved = values[k] + rng.choice([-1, 1]) * rng.choice([TINY, 1])
                    changes.append({name: [*values[:k], moved, *values[k + 1 :]]})
        for change in changes:
            with pytest.raises(Rejected):
                check(model, SimpleNamespace(**vars(editable(exact)) | change))


def point(model, x, status="feasible", **more):
    """An answer whose numbers all fit each other."""
    rows = [
        sum(Fraction(repr(a)) * v for a, v in zip(row, x, strict=True))
        for row in (*model.A.toarray().tolist(), model.c.tolist())
    ]
    return answer(status, rows.pop(), x=x, row_activity=rows, **more)


LP = Model([1, 2], [[1, 1]], 1)
OPEN = Model([-1, 1], [[1, -2]], None, 1)
WHOLE = Model([-1, 1], [[1, 1]], 1, integrality=[1, 0])
SEMI = Model([-1], None, None, None, 2, None, 2)
SETS = Model([1, 1, -1], sos=[Sos(2, [0, 1, 2])])
SWITCH = Model([1, 1], [[1, 0]], 1, None, 0, [0, 1], [0, 1], indicators=[Indicator(0, 1)])


@pytest.mark.parametrize(
    ("model", "forged", "fault"),
    [
        (LP, point(LP, [1 - TINY, 0]), "row 0 violates"),
        (LP, point(LP, [2, -TINY]), "column 1 violates"),
        (LP, point(LP, [0, 1], "optimal", row_duals=[2], reduced_costs=[-1, 0]), "column 0 is not"),
        (LP, point(LP, [2, 0], "optimal", row_duals=[1], reduced_costs=[0, 1]), "row 0 is not"),
        (LP, point(LP, [1, 0], "unbounded", ray=[1, 0]), "does not gain"),
        (LP, point(LP, [1, 0], "unbounded", ray=[0, 0]), "does not gain"),
        (OPEN, point(OPEN, [0, 0], "unbounded", ray=[2 + TINY, 1]), "bound of row 0"),
        (LP, answer("infeasible", farkas=[0]), "no contradiction"),
        (LP, answer("infeasible", farkas=[1]), "column 0 does not have"),
        (Model([1], [[1]], 1, None, 0, 1), answer("infeasible", farkas=[1]), "no contradiction"),
        (WHOLE, point(WHOLE, [1 + TINY, 0]), "not an integer"),
        (WHOLE, point(WHOLE, [-1, 2]), "column 0 violates"),
        (WHOLE, point(WHOLE, [1, 0], "optimal"), "discrete"),
        (SEMI, point(SEMI, [1]), "column 0 violates"),
        (SEMI, point(SEMI, [0], "unbounded", ray=[1]), "bound of column 0"),
        (
            Model([1], [[1]], None, 1, 2, 3, 2),
            answer("infeasible", farkas=[-1]),
            "no contradiction",
        ),
        (SETS, point(SETS, [1, 0, TINY]), "SOS 0"),
        (SETS, point(SETS, [1, 0, 0], "unbounded", ray=[0, 0, 1]), "bound of column 2"),
        (SWITCH, point(SWITCH, [0, 1]), "row 0 violates"),
        (SWITCH, answer("infeasible", farkas=[1]), "row 0 does not have"),
    ],
)
def test_a_consistent_forgery_is_rejected_for_its_own_fault(model, forged, fault):
    with pytest.raises(Rejected, match=fault):
        check(model, forged)


def test_the_conditions_that_are_switched_off_ask_nothing():
    for model, x in ((SEMI, [0]), (SETS, [0, 1, 1]), (SWITCH, [0, 0])):
        assert check(model, point(model, x)) is None
