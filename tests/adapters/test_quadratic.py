"""One QP in each host: x² + xy + y² + 2z² - 3x - 3z + 7, with x + y + z <= 1.5 and all >= 0."""

import copy
import logging
import pickle
import subprocess
import sys

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

import dropin_lp
from tests.adapters.replacing import engine_solves  # noqa: F401

Q, C, X = np.array([[2.0, 1, 0], [1, 2, 0], [0, 0, 4]]), np.array([-3.0, 0, -3]), [1, 0, 0.5]


@pytest.fixture(autouse=True)
def taken(solves):
    return solves


def cost(x, y, z):
    return x * x + x * y + y * y + 2 * z * z - 3 * x - 3 * z


def in_cvxpy(**attributes):
    cp = pytest.importorskip("cvxpy")
    x, limit = cp.Variable(3, **attributes), cp.Parameter(value=1.5)
    objective = cp.Minimize(cp.quad_form(x, Q) / 2 + C @ x + 7)
    return cp.Problem(objective, [cp.sum(x) <= limit, x >= 0]), x, limit


def test_cvxpy():
    (problem, x, limit), solver = in_cvxpy(), dropin_lp.DropinCvxpySolver()
    assert problem.solve(solver=solver) == approx(4) and x.value == approx(X) and x.value[1] == 0
    assert [each.dual_value for each in problem.constraints] == [approx(1), approx([0, 2, 0])]
    assert problem.solver_stats.num_iters > 0
    limit.value = 1.4
    problem.solve(solver=solver)
    assert x.value.sum() == approx(1.4) and problem.solver_stats.num_iters == 0


def test_cvxpy_gets_its_own_error_for_a_matrix_that_only_claims_to_be_convex():
    cp = pytest.importorskip("cvxpy")
    x = cp.Variable(2, nonneg=True)
    risk = cp.quad_form(x, cp.psd_wrap(np.array([[1.0, 2], [2, 1]])))
    with pytest.raises(cp.SolverError, match="not convex"):
        cp.Problem(cp.Minimize(risk)).solve(solver=dropin_lp.DropinCvxpySolver())


def test_cvxpy_leaves_cones_and_integers(taken):
    cp = pytest.importorskip("cvxpy")
    problem, x, _ = in_cvxpy()
    bounded = cp.Problem(problem.objective, [cp.sum_squares(x) <= 1])
    for refused in (bounded, in_cvxpy(integer=True)[0]):
        with pytest.raises(cp.SolverError):
            refused.solve(solver=dropin_lp.DropinCvxpySolver())
    dropin_lp.install(default=True)
    bounded.solve()
    assert not taken and problem.solve() == approx(4) and len(taken) == 1


@pytest.mark.parametrize(
    "call",
    [
        {"solver": "CLARABEL", "tol_gap_abs": 1e-9, "max_iter": 50},
        {"solver": "OSQP", "eps_abs": 1e-7, "time_limit": 30},
        {"solver": "ECOS", "abstol": 1e-8},
        {"solver": "SCS", "time_limit_secs": 0},
    ],
)
def test_replace_all(call, taken):
    dropin_lp.install(replace="all")
    assert in_cvxpy()[0].solve(**call) == approx(4)
    assert [each.get("time_limit") for each in taken] == [call.get("time_limit")]


def test_only_all_takes_clarabel_and_never_its_cones(taken, caplog):
    cp = pytest.importorskip("cvxpy")
    problem, x, _ = in_cvxpy()
    dropin_lp.install(replace=True)
    problem.solve(solver="CLARABEL")
    assert not taken and problem.solve(solver="HIGHS") == approx(4) and len(taken) == 1
    dropin_lp.install(replace="all")
    with caplog.at_level(logging.INFO, "dropin_lp"):
        assert cp.Problem(cp.Minimize(cp.norm2(x - 1)), [x <= 0]).solve("CLARABEL") == approx(
            3**0.5
        )
    assert len(taken) == 1 and "left a solve to CLARABEL" in caplog.text
    with pytest.raises(ValueError, match="'all'"):
        dropin_lp.install(replace="ALL")


def test_run_all_with_cvxpy(tmp_path):
    pytest.importorskip("cvxpy")
    (program := tmp_path / "fit.py").write_text(
        "import cvxpy as cp, dropin_lp; dropin_lp.install(); x = cp.Variable()\n"
        "cp.Problem(cp.Minimize(x**2), [x >= 2]).solve(solver='OSQP'); print(x.value)"
    )
    command = [sys.executable, "-m", "dropin_lp", "run", "--all", program]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.stdout == "2.0\n" and "took 1 solve" in done.stderr


def test_pyomo():
    pyo = pytest.importorskip("pyomo.environ")
    from pyomo.contrib.solver.common.util import IncompatibleModelError

    dropin_lp.install()
    m, solver = pyo.ConcreteModel(), pyo.SolverFactory("dropin")
    m.v, m.weight = pyo.Var(range(3), bounds=(0, None)), pyo.Param(initialize=1, mutable=True)
    m.cost = pyo.Objective(expr=m.weight * cost(*m.v.values()) + 7)
    m.room = pyo.Constraint(expr=sum(m.v.values()) <= 1.5)
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    for weight in (1, 2):
        m.weight = weight
        assert solver.solve(m).problem.upper_bound == approx(7 - 3 * weight)
        assert [v.value for v in m.v.values()] == approx(X) and m.dual[m.room] == approx(-weight)
    m.v[1].fix(1.5)
    assert solver.solve(m).problem.upper_bound == approx(11.5)
    m.weight = -1
    with pytest.raises(IncompatibleModelError, match=r"not convex: .* column 'v\[0\]'"):
        solver.solve(m)
    m.weight, m.v[0].domain = 1, pyo.Integers
    with pytest.raises(IncompatibleModelError, match="continuous variables"):
        solver.solve(m)


def test_highspy(taken, caplog):
    highspy = pytest.importorskip("highspy")
    dropin_lp.install(replace=True)
    h, lower = highspy.Highs(), sp.csc_array(np.tril(Q))
    h.silent()
    h.addCols(3, C, np.zeros(3), np.full(3, np.inf), 0, [], [], [])
    h.addRow(-np.inf, 1.5, 3, [0, 1, 2], [1, 1, 1])
    h.run()
    h.passHessian(3, lower.nnz, 1, lower.indptr, lower.indices, lower.data)
    h.run()
    h.changeObjectiveOffset(7)
    assert h.getObjectiveValue() == approx(4) and h.getInfo().qp_iteration_count > 0
    assert h.getSolution().col_value == approx(X) and h.getSolution().row_dual == approx([-1])
    h.changeRowBounds(0, -np.inf, 9)
    h.run()
    assert h.getObjectiveValue() == approx(3.625) and len(taken) == 3
    h.changeColIntegrality(0, highspy.HighsVarType.kInteger)
    with caplog.at_level(logging.INFO, "dropin_lp"):
        h.run()
    assert len(taken) == 3 and "continuous variables" in caplog.text


def test_linopy():
    linopy = pytest.importorskip("linopy")
    dropin_lp.install()
    model = linopy.Model()
    x, y, z = (model.add_variables(0, name=name) for name in "xyz")
    room = model.add_constraints(x + y + z <= 1.5)
    model.add_objective(cost(x, y, z))
    assert "dropin" in linopy.solvers.quadratic_solvers
    for way in (None, "lp"):
        assert model.solve("dropin", io_api=way) == ("ok", "optimal")
        assert [float(v.solution) for v in (x, y, z)] == approx(X)
        assert model.objective.value == approx(-3) and float(room.dual) == approx(-1)


def test_optlang():
    optlang = pytest.importorskip("optlang")
    dropin_lp.install()
    ours = optlang.dropin_interface
    x, y, z = (ours.Variable(name, lb=0) for name in "xyz")
    model = ours.Model(constraints=[ours.Constraint(x + y + z, ub=1.5, name="room")])
    model.objective = ours.Objective(cost(x, y, z), direction="min")
    model.objective += 7
    assert model.objective.is_Quadratic and not model.objective.is_Linear
    twins = pickle.loads(pickle.dumps(model)), copy.deepcopy(model), ours.Model.clone(model)
    for each in (model, *twins, ours.Model.from_lp(model.to_lp())):
        assert each.optimize() == "optimal" and each.objective.value == approx(4)
        assert each.primal_values == approx(dict(zip("xyz", X, strict=True)))
    model.remove(x)
    assert model.optimize() == "optimal" and model.objective.value == approx(7 - 9 / 8)
    model.objective = ours.Objective(-z, direction="min")
    assert model.optimize() == "optimal" and model.objective.value == approx(-1.5)


@pytest.mark.parametrize("form", [np.array, sp.csc_matrix])
def test_qpsolvers(form):
    qpsolvers = pytest.importorskip("qpsolvers")
    dropin_lp.install()
    G, A = form([[1.0, 1, 1]]), form([[0.0, 0, 2]])
    problem = qpsolvers.Problem(form(Q), C, G, np.array([1.5]), A, np.ones(1), np.zeros(3))
    solution = qpsolvers.solve_problem(problem, "dropin", time_limit=60)
    assert solution.found and solution.x == approx(X) and solution.is_optimal(1e-9)
    assert qpsolvers.solve_qp(form(Q), C, solver="dropin", initvals=X) == approx([2, -1, 0.75])
    assert qpsolvers.solve_qp(form(Q), C, G, -np.ones(1), lb=np.zeros(3), solver="dropin") is None
    dropin_lp.uninstall()
    assert "dropin" not in qpsolvers.available_solvers


def test_random_cvxpy_programs():
    pytest.importorskip("cvxpy")
    from compat_suite.quadratic import cvxpy_campaign

    assert cvxpy_campaign.run(seed=0, count=40).passed
