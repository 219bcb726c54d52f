"""The generators keep their promises, as HiGHS sees them, and HiGHS's optima pass our checks."""

import numpy as np
import pytest

from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.judge import referee
from compat_suite.judge.evidence import evidence_faults
from dropin_lp import Model, Status


@pytest.mark.parametrize("family", [name for name in FAMILIES if FAMILIES[name].status])
def test_family_has_its_status(family):
    for seed in range(25):
        model = generate(family, seed)
        solution = referee.solve(model, presolve=False)
        assert solution.status == FAMILIES[family].status, seed
        if solution.status == Status.OPTIMAL:
            assert evidence_faults(model, solution) == [], seed


def test_arbitrary_family_reaches_every_status():
    statuses = {referee.solve(generate("arbitrary", seed)).status for seed in range(40)}
    assert statuses == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}


def test_a_seed_gives_one_model():
    assert referee.model_differences(generate("ties", 1), generate("ties", 1)) == []
    assert referee.model_differences(generate("ties", 1), generate("ties", 2))


def test_model_survives_the_trip_to_highs():
    model = Model([1, 2], [[1, 3]], 1, 4, -1, [5, np.inf], [1, 0], maximize=True, offset=2)
    assert referee.model_differences(model, referee.as_model(referee.as_lp(model))) == []
    other = Model([1, 2], [[1, 2]], 1, 5, -1, [5, np.inf], [1, 0], offset=2)
    assert referee.model_differences(model, other) == ["maximize", "row_upper", "A"]


def test_integers_and_empty_models():
    assert referee.solve(Model([-1], [[2]], None, 3, integrality=1)).objective == -1
    assert referee.solve(Model([-1], integrality=1)).status == Status.UNBOUNDED
    assert referee.solve(Model([], offset=3)).objective == 3
    assert referee.solve(Model([], np.zeros((1, 0)), 1, 2)).status == Status.INFEASIBLE


def test_the_interior_point_method_is_raced_against_highss():
    settings = referee.counterparts({"algorithm": "ipm", "time_limit": 9})
    highs = referee.loaded(referee.as_lp(generate("ties", 1, 60)), **settings | {"presolve": False})
    referee.run(highs)
    assert highs.getInfo().ipm_iteration_count > 0 and highs.getBasis().valid


def test_the_interior_point_method_decides_where_simplex_runs_out_of_patience(monkeypatch):
    model = generate("ties", 1, 60)
    monkeypatch.setattr(referee, "SIMPLEX_PATIENCE", 0.0)
    assert referee.solve(model, presolve=False, time_limit=0).status == Status.TIME_LIMIT
    solution = referee.decide(referee.as_lp(model), presolve=False, time_limit=60)
    assert solution.objective == pytest.approx(referee.solve(model).objective)
