"""``DropinSolver``, with whichever of PuLP 3 and 4 is installed."""

import math
import pickle

import numpy as np
import pytest

import dropin_lp

pulp = pytest.importorskip("pulp")
DropinSolver = dropin_lp.DropinSolver
IS_PULP4 = hasattr(pulp, "LpSolver_API")
only_pulp3 = pytest.mark.skipif(IS_PULP4, reason="PuLP 4 does not allow this")


def solve(prob, **settings):
    """Return the name of the status, and whether there is a solution."""
    result = prob.solve(DropinSolver(msg=False, **settings))
    if IS_PULP4:
        return result.status.name, result.has_solution
    assert result == prob.status
    return pulp.LpStatus[result], prob.sol_status > 0


def add_sos(prob, kind, members):
    if IS_PULP4:
        prob.add_sos_group(getattr(pulp._rustcore.SosKind, f"Sos{kind}"), "s", members)
    else:
        getattr(prob, f"sos{kind}")["s"] = members


def workshop(sense=pulp.LpMaximize, cat=pulp.LpContinuous):
    prob = pulp.LpProblem("workshop", sense)
    x, y, z = (prob.add_variable(name, 0, cat=cat) for name in "xyz")
    prob += -sense * (30 * x + 50 * y + 10 * z + 7)
    prob += x + 3 * y + z <= 25, "boards"
    prob += -2 * x - 2 * y - z >= -30, "hours"
    prob += x + y >= 4, "least"
    return prob


def random_problem(cat=pulp.LpContinuous, m=8, n=40):
    rng = np.random.default_rng(0)
    prob = pulp.LpProblem("knapsack", pulp.LpMaximize)
    xs = [prob.add_variable(f"x{j:02}", 0, 1, cat) for j in range(n)]
    weights = rng.integers(10, 100, (m, n))
    prob += pulp.lpDot((weights.mean(axis=0) + 5 * rng.random(n)).tolist(), xs)
    for row in weights.tolist():
        prob += pulp.lpDot(row, xs) <= sum(row) // 2
    return prob


def iterations(prob):
    return prob.solverModel.solution.iterations


def cold_objective(prob):
    fresh = pulp.LpProblem.fromDict(prob.toDict())[1]
    fresh.solve(pulp.HiGHS(msg=False))
    return fresh.objective.value()


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_values_duals_and_slacks(sense):
    prob = workshop(sense)
    assert solve(prob) == ("Optimal", True)
    assert prob.objective.value() == pytest.approx(-sense * 557)
    assert prob.solverModel.solution.objective == pytest.approx(-sense * 557)
    assert [v.varValue for v in prob.variables()] == pytest.approx([10, 5, 0])
    assert [-sense * v.dj for v in prob.variables()] == pytest.approx([0, 0, -10])
    assert [-sense * c.pi for c in prob.constraints()] == pytest.approx([10, -10, 0])
    assert [c.slack for c in prob.constraints()] == pytest.approx([0, 0, -11])


def test_milp_has_the_duals_of_its_fixed_lp():
    prob = workshop()
    prob.variables()[1].cat = pulp.LpInteger
    prob.constraints()[0].changeRHS(25.5)
    assert solve(prob) == ("Optimal", True)
    assert [v.varValue for v in prob.variables()] == pytest.approx([10, 5, 0])
    assert [c.pi for c in prob.constraints()] == pytest.approx([0, -15, 0])
    assert [v.dj for v in prob.variables()] == pytest.approx([0, 20, -5])


def test_the_fixed_lp_has_the_tolerance_of_its_milp():
    prob = pulp.LpProblem("loose", pulp.LpMaximize)
    x, y = prob.add_variable("x", 0, 5, pulp.LpInteger), prob.add_variable("y", 0, 1)
    prob += x + y
    prob += x + y >= 6.00001
    prob.solve(DropinSolver(msg=False, primal_tolerance=1e-3))
    assert y.dj == pytest.approx(1)


def test_mip_false_relaxes():
    prob = workshop(cat=pulp.LpInteger)
    prob.constraints()[0].changeRHS(26)
    solve(prob, mip=False)
    assert prob.objective.value() == pytest.approx(567)
    solve(prob)
    assert prob.objective.value() == pytest.approx(557)


def test_failure_leaves_no_stale_values():
    prob = workshop()
    solve(prob)
    prob.constraints()[2].changeRHS(100)
    assert solve(prob) == ("Infeasible", False)
    assert all(v.varValue is None for v in prob.variables())
    stale = [v.dj for v in prob.variables()]
    stale += [value for c in prob.constraints() for value in (c.pi, c.slack)]
    assert all(math.isnan(value) if IS_PULP4 else value is None for value in stale)


def test_unbounded_milp():
    prob = pulp.LpProblem("ray", pulp.LpMaximize)
    x, y = (prob.add_variable(name, 0, cat=pulp.LpInteger) for name in "xy")
    prob += x
    prob += x - y <= 1
    assert solve(prob) == ("Unbounded", False)


def test_constant_objective_and_empty_problem():
    prob = pulp.LpProblem("empty")
    assert solve(prob) == ("Optimal", True)
    prob += pulp.lpSum([5])
    prob += prob.add_variable("x", 1, 2) >= 0
    assert solve(prob) == ("Optimal", True)
    assert prob.objective.value() == 5


@pytest.mark.parametrize(("kind", "best"), [(1, [0, 0, 0, 1]), (2, [0, 0, 1, 1])])
def test_sos(kind, best):
    prob = pulp.LpProblem("sos", pulp.LpMaximize)
    xs = [prob.add_variable(f"x{j}", 0, 1) for j in range(4)]
    spare = prob.add_variable("spare", 0, 1)  # in the set and nowhere else
    prob += pulp.lpDot([4, 1, 2, 5], xs)
    add_sos(prob, kind, {xs[0]: 1, xs[3]: 4, xs[1]: 2, xs[2]: 3, spare: 5})
    assert solve(prob) == ("Optimal", True)
    assert [x.varValue for x in (*xs, spare)] == pytest.approx([*best, 0])


def test_limits():
    lp, milp = random_problem(), random_problem(pulp.LpInteger)
    assert solve(lp, timeLimit=0) == ("TimeLimit" if IS_PULP4 else "Not Solved", False)
    assert solve(lp, iteration_limit=1) == ("IterationLimit" if IS_PULP4 else "Not Solved", False)
    assert solve(lp, callback=lambda _: True)[0] == ("Interrupted" if IS_PULP4 else "Not Solved")
    assert solve(milp, maxNodes=200, gapRel=0) == ("NodeLimit" if IS_PULP4 else "Optimal", True)
    assert IS_PULP4 or milp.sol_status == pulp.LpSolutionIntegerFeasible
    assert milp.valid(1e-6)


def test_warm_start_gives_the_first_incumbent():
    prob = random_problem(pulp.LpInteger)
    solve(prob, maxNodes=500)
    known = prob.objective.value()
    assert solve(prob, maxNodes=1, warmStart=True)[1]
    assert prob.objective.value() >= known - 1e-9


def test_settings_reach_the_engine(monkeypatch):
    seen, original = {}, dropin_lp.Model.solve
    monkeypatch.setattr(dropin_lp.Model, "solve", lambda m, **kw: seen.update(kw) or original(m))
    solver = DropinSolver(
        msg=0,
        gapRel=0.1,
        threads=2,
        maxNodes=9,
        presolve="off",
        primal_feasibility_tolerance=1e-8,
        options=["seed=4", "scaling False", "dual_pricing", "devex"],
    )
    solver.timeLimit, solver.gapAbs = 5, 2
    assert solver.gapRel == 0.1
    workshop().solve(solver, use_mps=False)
    assert {name: value for name, value in seen.items() if value is not None} == {
        "time_limit": 5,
        "mip_rel_gap": 0.1,
        "mip_abs_gap": 2,
        "threads": 2,
        "node_limit": 9,
        "presolve": False,
        "primal_tolerance": 1e-8,
        "seed": 4,
        "scaling": False,
        "dual_pricing": "devex",
    }


@pytest.mark.parametrize(
    ("settings", "native"),
    [
        ({"presolve": 0, "maxNodes": 1e3}, {"presolve": False, "node_limit": 1000}),
        ({"timeLimit": "10", "timeMode": "elapsed"}, {"time_limit": 10}),
        ({"maxNodes": 0, "solver": "simplex"}, {"node_limit": 1, "algorithm": "dual"}),
        ({"options": ["sec 10", "ratio .01"]}, {"time_limit": 10, "mip_rel_gap": 0.01}),
        (
            {"options": ["time_limit=inf", "presolve off"]},
            {"time_limit": np.inf, "presolve": False},
        ),
        ({"output_flag": False, "log_to_console": True}, {"verbose": False}),
    ],
)
def test_settings_as_programs_give_them_to_cbc_and_highs(monkeypatch, settings, native):
    seen, original = {}, dropin_lp.Model.solve
    monkeypatch.setattr(dropin_lp.Model, "solve", lambda m, **kw: seen.update(kw) or original(m))
    solve(workshop(), **settings)
    assert {name: value for name, value in seen.items() if value is not None} == native


def test_another_solvers_tuning_is_ignored_with_a_warning():
    with pytest.warns(UserWarning, match="cuts tunes another solver"):
        assert solve(workshop(), cuts=True) == ("Optimal", True)


def test_the_slack_to_a_side_that_counts_as_infinite():
    prob = workshop()
    prob += prob.variables()[0] <= 1e30, "idle"
    solve(prob)
    assert prob.get_constraint_by_name("idle").slack == 1e30


@pytest.mark.parametrize(
    ("settings", "cause"),
    [({"sead": 1}, "did you mean 'seed'"), ({"gapRel": -1}, "gapRel"), ({"options": ["x"]}, "x")],
)
def test_bad_setting(settings, cause):
    with pytest.raises(pulp.PulpSolverError, match=cause):
        solve(workshop(), **settings)


def test_bad_bound_names_its_variable():
    prob = workshop()
    prob.variables()[1].lowBound = 1e25
    with pytest.raises(pulp.PulpSolverError, match="variable y"):
        solve(prob)


def test_logs(tmp_path, capsys):
    solve(workshop(), logPath=tmp_path / "log")
    assert capsys.readouterr() == ("", "")
    assert (tmp_path / "log").read_text()
    workshop().solve(DropinSolver(logPath=tmp_path / "log"))
    assert capsys.readouterr().out == (tmp_path / "log").read_text()


def test_copy_and_json_keep_every_setting(tmp_path):
    settings = {"mip": False, "msg": False, "timeLimit": 3, "gapRel": 0.1, "gapAbs": 1}
    settings |= {"threads": 2, "maxNodes": 5, "logPath": "log", "warmStart": True}
    settings |= {"options": ["seed=1"], "scaling": False}
    solver = DropinSolver(**settings)
    solver.toJson(tmp_path / "solver.json")
    dropin_lp.install()
    try:
        loaded = pulp.getSolverFromJson(tmp_path / "solver.json")
    finally:
        dropin_lp.uninstall()
    assert solver.copy().toDict() == loaded.toDict() == {"solver": "DROPIN", **settings}


def test_resolve_goes_on_from_the_basis():
    prob = random_problem()
    solve(prob)
    cold = iterations(prob)
    prob += prob.variables()[0] + prob.add_variable("a_new_first_name", 0) <= 9
    prob.resolve()
    assert (cold > 0, iterations(prob)) == (True, 0)
    prob.constraints()[0].changeRHS(900)
    prob.variables()[5].upBound = None
    prob.resolve()
    assert prob.objective.value() == pytest.approx(cold_objective(prob))
    solve(prob)  # a new solver object starts afresh
    assert iterations(prob) > 0


def test_resolve_of_a_copy_leaves_the_original_alone():
    prob = workshop()
    solve(prob)
    other = prob.copy()
    other += other.variables()[0] <= 1
    other.resolve(prob.solver)
    assert (prob.solverModel.model.n_rows, other.solverModel.model.n_rows) == (3, 4)


def test_resolve_with_another_solver():
    prob = workshop()
    solve(prob)
    prob.solve(pulp.HiGHS(msg=False))
    prob.resolve()
    prob.resolve(DropinSolver(msg=False))
    assert prob.solverModel.solution.objective == pytest.approx(557)


@only_pulp3
def test_resolve_after_deleting_a_tight_row():
    prob = random_problem()
    solve(prob)
    del prob._constraints[max(prob._constraints, key=lambda name: prob._constraints[name].pi)]
    prob.resolve()
    assert prob.objective.value() == pytest.approx(cold_objective(prob))


def test_sequential_solve():
    prob = workshop()
    x, y, _ = prob.variables()
    prob.sequentialSolve([x + y, 1 * y], solver=DropinSolver(msg=False))
    assert (x.varValue, y.varValue) == pytest.approx((10, 5))


def test_rows_and_columns_by_pulps_objects():
    prob = workshop()
    solve(prob)
    loaded = prob.solverModel
    assert loaded.model.row_names[loaded.row(prob.get_constraint_by_name("hours"))] == "hours"
    assert loaded.model.col_names[loaded.column(prob.variables()[2])] == "z"
    with pytest.raises(ValueError, match="late"):
        loaded.column(prob.add_variable("late"))


@only_pulp3
def test_solved_problem_pickles():
    prob = workshop()
    solve(prob)
    prob.solverModel.column(prob.variables()[0])
    clone = pickle.loads(pickle.dumps(prob))
    assert clone.solverModel.column(clone.variables()[1]) == 1
    clone.resolve()
    assert clone.objective.value() == pytest.approx(557)
