"""Pyomo's names for HiGHS, CBC and GLPK under ``install(replace=True)``, against the real ones."""

import logging
import math
import os
import pickle
import subprocess
import sys

import pytest
from pytest import approx

import dropin_lp
from compat_suite.judge import peers
from tests.adapters.pyomo_models import knapsacks, pyo, workshop
from tests.adapters.replacing import engine_solves, theirs_and_ours  # noqa: F401

appsi = pytest.importorskip("pyomo.contrib.appsi.solvers")
common = pytest.importorskip("pyomo.common")
NAMES = ("highs", "appsi_highs", "cbc", "appsi_cbc", "glpk")
HIGHS = NAMES[:2]


@pytest.fixture
def real(monkeypatch):
    """Return a function that makes a solver, or skips the test if its program is not there."""

    def make(name, **settings):
        solver = pyo.SolverFactory(name, **settings)
        if not solver.available(exception_flag=False):
            pytest.skip(f"{name} is not installed")
        return solver

    bundled = peers.pulp_cbc()
    if bundled is not None:
        monkeypatch.setattr(common.Executable("cbc"), "_path_override", bundled.path)
        common.Executable("cbc").rehash()
    yield make
    monkeypatch.undo()
    common.Executable("cbc").rehash()


def model(kind="lp"):
    """Its duals are unique. It has constants, a range and a fixed variable."""
    m = workshop()
    del m.slack
    m.stock, m.rent = 26.5, pyo.Var()
    m.rent.fix(2)
    m.profit.expr -= m.rent + 3
    if "min" in kind:
        m.profit.expr, m.profit.sense = -m.profit.expr, pyo.minimize
    if "milp" in kind:
        m.tables.domain = pyo.NonNegativeIntegers
    if "infeasible" in kind:
        m.stock = -1
    if "unbounded" in kind:
        m.boards.deactivate()
    if kind not in ("lp", "min", "milp with duals"):
        del m.dual, m.rc
    return m


def outcome(solver, m, loads):
    try:
        results = solver.solve(m, load_solutions=loads)
    except Exception as error:
        return {"error": type(error).__name__}
    found = {"status": str(results.solver.status), "end": str(results.solver.termination_condition)}
    if pyo.check_optimal_termination(results):
        if not loads:
            m.solutions.load_from(results)
        found |= {x.name: x.value for x in m.component_data_objects(pyo.Var)}
        for suffix in m.component_objects(pyo.Suffix):
            entries = ((part.name, value) for part, value in suffix.items())
            found |= {(suffix.name, k): value for k, value in entries if k != "ONE_VAR_CONSTANT"}
    return found


@pytest.mark.parametrize("loads", [True, False])
@pytest.mark.parametrize("kind", ["lp", "min", "milp", "infeasible", "unbounded"])
@pytest.mark.parametrize("name", NAMES)
def test_the_outcome_is_the_named_solvers(name, kind, loads, real, solves):
    theirs, ours = theirs_and_ours(solves, lambda: outcome(real(name), model(kind), loads))
    assert ours == approx(theirs)


@pytest.mark.parametrize("name", ["cbc", "appsi_cbc", "glpk", "appsi_highs"])
def test_the_duals_of_a_milp(name, real, solves):
    """CBC gives some, GLPK gives none, and HiGHS raises."""
    theirs, ours = theirs_and_ours(
        solves, lambda: outcome(real(name), model("milp with duals"), True)
    )
    assert ours == approx(theirs)


@pytest.mark.parametrize("as_parameters", [True, False])
def test_appsi_as_a_library_builds_it(as_parameters, real, solves):
    def solve():
        real("appsi_highs")
        m, solver = model(), appsi.Highs()
        m.order.set_value(m.chairs + m.rent >= 4)
        solver.config.load_solution = False
        solver.update_config.treat_fixed_vars_as_params = as_parameters
        solver.set_instance(m)
        results = solver.solve(m)
        maps = solver.get_primals(), solver.get_duals(), solver.get_reduced_costs()
        named = [{part.name: value for part, value in each.items()} for each in maps]
        slacks = results.solution_loader.get_slacks([m.boards, m.hours])
        return [*named, [*slacks.values(), results.best_objective_bound]]

    theirs, ours = theirs_and_ours(solves, solve)
    assert ours == [approx(part) for part in theirs]


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("highs", {"mip_rel_gap": 0.1, "parallel": "on"}, {"mip_rel_gap": 0.1, "time_limit": 9}),
        (
            "appsi_highs",
            {"presolve": "off", "time_limit": "5"},
            {"presolve": False, "time_limit": 5},
        ),
        ("cbc", {}, {"mip_rel_gap": 0, "time_limit": 9}),
        ("cbc", {"ratio": 0.1, "sec": 5, "cuts": "off"}, {"mip_rel_gap": 0.1, "time_limit": 5}),
        ("cbc", {"threads": 2, "primalS": ""}, {"threads": 2, "algorithm": "primal"}),
        ("appsi_cbc", {"allowableGap": 3}, {"mip_abs_gap": 3, "mip_rel_gap": 0, "time_limit": 9}),
        ("glpk", {"cuts": None, "nopresol": "", "seed": 1}, {"mip_rel_gap": 0, "time_limit": 9}),
        ("glpk", {"mipgap": "0.1", "tmlim": 5}, {"mip_rel_gap": 0.1, "time_limit": 5}),
    ],
)
def test_options(name, options, expected, solves, recwarn):
    dropin_lp.install(replace=True)
    pyo.SolverFactory(name).solve(model("milp"), options=options, timelimit=9)
    assert {key: solves[0][key] for key in expected} == expected and not recwarn.list


@pytest.mark.parametrize("name", ["appsi_highs", "cbc", "appsi_cbc"])
def test_a_start_may_be_partial(name, solves):
    dropin_lp.install(replace=True)
    m = model("milp")
    m.tables.value = 3
    pyo.SolverFactory(name).solve(m, warmstart=True)
    assert solves[0]["x0"].tolist() == approx([math.nan, 3, math.nan], nan_ok=True)


def test_glpks_relaxation(real, solves):
    def solve():
        return real("glpk").solve(model("milp"), options={"nomip": ""}).problem.upper_bound

    theirs, ours = theirs_and_ours(solves, solve)
    assert ours == approx(theirs) == 560


def test_cbc_at_a_node_limit(real, solves):
    def solve():
        results = real("cbc").solve(m := knapsacks(), options={"maxNodes": 2})
        assert m.worth() > 0
        return results.solver.status, results.solver.termination_condition

    theirs, ours = theirs_and_ours(solves, solve)
    assert ours == theirs


def test_glpk_at_a_limit(solves):
    dropin_lp.install(replace=True)
    solver, m = pyo.SolverFactory("glpk"), knapsacks()
    report = solver.solve(m, options={"callback": lambda progress: True}).solver
    assert (report.status, report.termination_condition) == ("ok", "feasible") and m.worth() >= 0
    report = solver.solve(m, options={"tmlim": 0}).solver
    assert (report.status, report.termination_condition) == ("ok", "maxTimeLimit")


@pytest.mark.parametrize("name", NAMES)
def test_the_log_is_shown_on_request(name, solves, capfd):
    dropin_lp.install(replace=True)
    pyo.SolverFactory(name).solve(model())
    assert capfd.readouterr().out == ""
    pyo.SolverFactory(name).solve(model(), tee=True)
    assert "dropin_lp" in capfd.readouterr().out


def test_a_qp_comes_to_us_too(real, solves):
    pytest.importorskip("pyomo", minversion="6.9.3")
    solver, m = real("highs"), model()
    dropin_lp.install(replace=True)
    solver.solve(m)
    m.profit.expr = -((m.chairs - 4) ** 2)
    solver.solve(m)
    assert m.chairs.value == approx(4) and len(solves) == 2


@pytest.mark.parametrize(
    ("name", "options"),
    [("cbc", {"cutoff": 1e9}), ("appsi_cbc", {"cutoff": 1e9}), ("glpk", {"memlim": 99})],
)
def test_an_option_that_we_lack_leaves_the_solve(name, options, real, solves, caplog):
    solver, m = real(name), model("min")
    dropin_lp.install(replace=True)
    with caplog.at_level(logging.INFO, "dropin_lp"):
        solver.solve(m, options=options)
    assert m.profit() == approx(-560) and not solves
    assert f"{min(options)} has no counterpart" in caplog.text
    with pytest.raises(ValueError, match="which knows no algorithm"):
        solver.solve(m, options={**options, "algorithm": "dual"})


def test_a_file_and_a_subclass_stay_with_glpk(real, solves, tmp_path):
    class Counting(type(real("glpk"))):
        def _postsolve(self):
            self.is_done = True
            return super()._postsolve()

    model().write(path := str(tmp_path / "model.lp"))
    dropin_lp.install(replace=True)
    assert real("glpk").solve(path).problem.upper_bound == 560
    (solver := Counting()).solve(model())
    assert solver.is_done and not solves


@pytest.mark.parametrize("name", ["appsi_highs", "appsi_cbc"])
def test_a_programs_choices_go_along_with_the_model(name, real, solves):
    solver, m = real(name), model("plain")
    dropin_lp.install(replace=True)
    solver.update_config.check_for_new_or_removed_constraints = False
    solver.update_config.update_constraints = False
    solver.set_instance(m)
    m.cap = pyo.Constraint(expr=m.tables <= 1)
    solver.remove_constraints([m.hours])
    for options in ({}, {"objective_bound": 1e9} if name in HIGHS else {"cutoff": 1e9}):
        solver.solve(m, options=options)
        assert m.profit() == approx(790)


def test_a_change_that_is_hidden_from_highs_stays_hidden(real, solves):
    solver, m = real("appsi_highs"), model()
    dropin_lp.install(replace=True)
    solver.update_config.update_params = False
    solver.solve(m)
    m.stock = 25
    assert solver.solve(m).problem.lower_bound == approx(560)
    solver.update_params()
    assert solver.solve(m).problem.lower_bound == approx(545)


@pytest.mark.parametrize("name", HIGHS)
def test_a_program_may_reach_for_highspy(name, real, solves):
    solver, m = real(name), model()
    dropin_lp.install(replace=True)
    solver.solve(m)
    assert solver._solver_model.getObjectiveValue() == approx(560) and not m.chairs.stale


def test_a_solver_outlives_the_install(real, solves):
    solver, m = real("glpk"), model()
    dropin_lp.install(replace=True)
    solver.solve(m)
    assert b"dropin_lp.adapters" not in pickle.dumps(solver)
    dropin_lp.uninstall()
    m.stock = 25
    assert solver.solve(m).problem.upper_bound == approx(545) and len(solves) == 1


def test_without_any_of_the_solvers(tmp_path):
    program = f"""
import sys
sys.modules["highspy"] = None
import pyomo.environ as pyo
from pyomo.opt import check_available_solvers
print(*check_available_solvers(*{NAMES}))
m = pyo.ConcreteModel()
m.x = pyo.Var(domain=pyo.Integers)
m.c, m.o = pyo.Constraint(expr=m.x >= 1.5), pyo.Objective(expr=m.x)
solvers = [*map(pyo.SolverFactory, {NAMES}), pyo.SolverFactory("cbc", executable="/no/cbc")]
print(*(solver.solve(m).problem.upper_bound for solver in solvers if solver.version()))
m.o.expr = m.x**3
for solver in solvers:
    try:
        solver.solve(m)
    except Exception as error:
        print(error)
"""
    (path := tmp_path / "program.py").write_text(program)
    env = {**os.environ, "PATH": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-m", "dropin_lp", "run", path], capture_output=True, text=True, env=env
    )
    names, optima, *refusals = done.stdout.splitlines()
    assert names.split() == list(NAMES) and optima.split() == ["2.0"] * 6
    assert "took 6 solves" in done.stderr and len(refusals) == 6
    assert refusals[4] == (
        "dropin_lp cannot take this solve (objective 'o' is not linear or quadratic: x**3), "
        "and GLPK is not installed"
    )
