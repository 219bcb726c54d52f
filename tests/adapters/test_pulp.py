"""``DropinSolver``, with whichever version of PuLP is installed."""

import math
import pickle

import pulp
import pytest

from compat_suite.hosts.pulp_versions import (
    CAN_EDIT,
    IS_PULP4,
    add_sos,
    cbc,
    constraint,
    constraints,
    delete_constraint,
    variable,
)
from dropin_lp import DropinSolver
from tests.adapters.pulp_problems import random_problem, solve, workshop

only_pulp3 = pytest.mark.skipif(IS_PULP4, reason="PuLP 4 does not allow this")


def other_solver():
    return pulp.HiGHS(msg=False) if IS_PULP4 else cbc()


def iterations(prob):
    return prob.solverModel.solution.iterations


def cold_objective(prob):
    fresh = pulp.LpProblem.fromDict(prob.toDict())[1]
    fresh.solve(other_solver())
    return fresh.objective.value()


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_values_duals_and_slacks(sense):
    prob = workshop(sense)
    assert solve(prob) == ("Optimal", True)
    assert prob.objective.value() == pytest.approx(-sense * 557)
    assert prob.solverModel.solution.objective == pytest.approx(-sense * 557)
    assert [v.varValue for v in prob.variables()] == pytest.approx([10, 5, 0])
    assert [-sense * v.dj for v in prob.variables()] == pytest.approx([0, 0, -10])
    assert [-sense * c.pi for c in constraints(prob)] == pytest.approx([10, -10, 0])
    assert [c.slack for c in constraints(prob)] == pytest.approx([0, 0, -11])


@pytest.mark.skipif(not CAN_EDIT, reason="this PuLP cannot edit a category")
def test_milp_has_the_duals_of_its_fixed_lp():
    prob = workshop()
    prob.variables()[1].cat = pulp.LpInteger
    constraints(prob)[0].changeRHS(25.5)
    assert solve(prob) == ("Optimal", True)
    assert [v.varValue for v in prob.variables()] == pytest.approx([10, 5, 0])
    assert [c.pi for c in constraints(prob)] == pytest.approx([0, -15, 0])
    assert [v.dj for v in prob.variables()] == pytest.approx([0, 20, -5])


def test_the_fixed_lp_has_the_tolerance_of_its_milp():
    prob = pulp.LpProblem("loose", pulp.LpMaximize)
    x, y = variable(prob, "x", 0, 5, pulp.LpInteger), variable(prob, "y", 0, 1)
    prob += x + y
    prob += x + y >= 6.00001
    prob.solve(DropinSolver(msg=False, primal_tolerance=1e-3))
    assert y.dj == pytest.approx(1)


def test_mip_false_relaxes():
    prob = workshop(cat=pulp.LpInteger, boards=26)
    solve(prob, mip=False)
    assert prob.objective.value() == pytest.approx(567)
    solve(prob)
    assert prob.objective.value() == pytest.approx(557)


def test_failure_leaves_no_stale_values():
    prob = workshop()
    solve(prob)
    prob.variables()[0].lowBound = 100
    assert solve(prob) == ("Infeasible", False)
    is_nan = IS_PULP4 and not hasattr(pulp, "LpSolver_API")
    assert all(math.isnan(v.varValue) if is_nan else v.varValue is None for v in prob.variables())
    stale = [v.dj for v in prob.variables()]
    stale += [value for c in constraints(prob) for value in (c.pi, c.slack)]
    assert all(math.isnan(value) if IS_PULP4 else value is None for value in stale)
    prob.variables()[0].lowBound = 0
    assert solve(prob, warmStart=True) == ("Optimal", True)


def test_unbounded_milp():
    prob = pulp.LpProblem("ray", pulp.LpMaximize)
    x, y = (variable(prob, name, 0, cat=pulp.LpInteger) for name in "xy")
    prob += x
    prob += x - y <= 1
    assert solve(prob) == ("Unbounded", False)


def test_constant_objective_and_empty_problem():
    prob = pulp.LpProblem("empty")
    assert solve(prob) == ("Optimal", True)
    prob += pulp.lpSum([5])
    prob += variable(prob, "x", 1, 2) >= 0
    assert solve(prob) == ("Optimal", True)
    assert prob.objective.value() == 5


@pytest.mark.parametrize(("kind", "best"), [(1, [0, 0, 0, 1]), (2, [0, 0, 1, 1])])
def test_sos(kind, best):
    prob = pulp.LpProblem("sos", pulp.LpMaximize)
    xs = [variable(prob, f"x{j}", 0, 1) for j in range(4)]
    spare = variable(prob, "spare", 0, 1)  # in the set and nowhere else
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


def test_the_slack_to_a_side_that_counts_as_infinite():
    prob = workshop()
    prob += prob.variables()[0] <= 1e30, "idle"
    solve(prob)
    assert constraint(prob, "idle").slack == 1e30


def test_bad_bound_names_its_variable():
    prob = workshop()
    prob.variables()[1].lowBound = 1e25
    with pytest.raises(pulp.PulpSolverError, match="variable y"):
        solve(prob)


def test_resolve_goes_on_from_the_basis():
    prob = random_problem()
    solve(prob)
    cold = iterations(prob)
    prob += prob.variables()[0] + variable(prob, "a_new_first_name", 0) <= 9
    prob.resolve()
    assert (cold > 0, iterations(prob)) == (True, 0)
    if CAN_EDIT:
        constraints(prob)[0].changeRHS(900)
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
    prob.solve(other_solver())
    prob.resolve()
    prob.resolve(DropinSolver(msg=False))
    assert prob.solverModel.solution.objective == pytest.approx(557)


@only_pulp3
def test_resolve_after_deleting_a_tight_row():
    prob = random_problem()
    solve(prob)
    kept = prob.solverModel
    delete_constraint(prob, kept.model.row_names[kept.solution.row_duals.argmax()])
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
    assert loaded.model.row_names[loaded.row(constraint(prob, "hours"))] == "hours"
    assert loaded.model.col_names[loaded.column(prob.variables()[2])] == "z"
    with pytest.raises(ValueError, match="late"):
        loaded.column(variable(prob, "late"))


@only_pulp3
def test_solved_problem_pickles():
    prob = workshop()
    solve(prob)
    prob.solverModel.column(prob.variables()[0])
    clone = pickle.loads(pickle.dumps(prob))
    assert clone.solverModel.column(clone.variables()[1]) == 1
    clone.resolve()
    assert clone.objective.value() == pytest.approx(557)


@only_pulp3
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_program_in_the_style_of_pulp_2():
    prob = pulp.LpProblem("blend", pulp.LpMinimize)
    x = pulp.LpVariable("x", 0)
    use = pulp.LpVariable.dicts("use", ["a", "b"], 0, 4, cat="Integer")
    prob += 5 * x + 2 * use["a"] + 3 * use["b"] + 1
    prob += x + pulp.lpSum(use.values()) >= 6.5
    assert prob.solve(DropinSolver(msg=False)) == prob.status == pulp.LpStatusOptimal
    assert [pulp.value(v) for v in (x, *use.values())] == pytest.approx([0.5, 4, 2])
    assert prob.constraints["_C1"].pi == pytest.approx(5)
    assert list(prob.solverModel.model.row_names) == ["_C1"]


def test_a_solver_that_was_set_but_has_not_solved():
    prob = workshop()
    prob.setSolver(DropinSolver(msg=False))
    prob.resolve()
    assert prob.objective.value() == pytest.approx(557)


def test_one_solver_for_two_problems_keeps_the_basis_of_each():
    solver, probs = DropinSolver(msg=False), [random_problem(), random_problem(m=5)]
    for prob in probs:
        prob.solve(solver)
    assert all(map(iterations, probs))
    for prob in probs:
        prob.resolve()
    assert not any(map(iterations, probs))


def test_a_step_out_of_order_names_the_one_that_is_missing():
    prob, solver = pulp.LpProblem(), DropinSolver(msg=False)
    prob += variable(prob, "x", 1, 2)
    for step in (solver.callSolver, solver.findSolutionValues):
        with pytest.raises(pulp.PulpSolverError, match="buildSolverModel"):
            step(prob)
    solver.buildSolverModel(prob)
    with pytest.raises(pulp.PulpSolverError, match="what callSolver returned"):
        solver.findSolutionValues(prob)
    assert solver.findSolutionValues(prob, solver.callSolver(prob))[1]
    assert prob.objective.value() == 1
