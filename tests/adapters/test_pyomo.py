"""Pyomo's two factories: what Pyomo's own tests and the hosts' campaign leave open."""

import io
import logging
import math
import os
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import dropin_lp
from dropin_lp import Model
from tests.adapters.pyomo_models import knapsacks, workshop

pyo = pytest.importorskip("pyomo.environ")
gdp = pytest.importorskip("pyomo.gdp")
errors = pytest.importorskip("pyomo.contrib.solver.common.util")
NewFactory = pytest.importorskip("pyomo.contrib.solver.common.factory").SolverFactory
Condition = pyo.TerminationCondition
LENIENT = {"load_solutions": False, "raise_exception_on_nonoptimal_result": False}


@pytest.fixture(autouse=True)
def _installed():
    dropin_lp.install()
    yield
    dropin_lp.uninstall()


@pytest.fixture
def solver():
    return pyo.SolverFactory("dropin")


@pytest.fixture
def calls(monkeypatch):
    """The arguments of each solve of the engine."""
    seen, solve = [], Model.solve
    monkeypatch.setattr(Model, "solve", lambda self, **kw: seen.append(kw) or solve(self, **kw))
    return seen


def test_uninstall_takes_the_name_from_both_factories():
    assert "dropin" in pyo.SolverFactory and "dropin" in NewFactory
    dropin_lp.uninstall()
    assert "dropin" not in pyo.SolverFactory and "dropin" not in NewFactory


def test_an_old_pyomo_costs_only_itself(tmp_path):
    (tmp_path / "pyomo").mkdir()
    (tmp_path / "pyomo/__init__.py").write_text("__version__ = '6.9.1'")
    (tmp_path / "pyomo/opt.py").touch()
    code = (
        "import dropin_lp; dropin_lp.install(); import pyomo.opt;"
        "from scipy.optimize import linprog;"
        "print(linprog([1], bounds=(3, 4), method='dropin').fun)"
    )
    path = os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")]))
    env = {**os.environ, "PYTHONPATH": path}
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=env)
    assert run.stdout == "3.0\n"
    assert "works with Pyomo 6.9.2 to 6.11, but 6.9.1 is installed" in run.stderr


@pytest.mark.parametrize("way", ["environ", "later", "new"])
def test_suffixes(way, solver):
    m = workshop()
    if way == "later":
        results = solver.solve(m, load_solutions=False)
        assert m.chairs.value is None and not m.dual
        m.solutions.load_from(results)
    else:
        (solver if way == "environ" else NewFactory("dropin")).solve(m)
    rows = m.boards, m.hours, m.order
    assert [m.dual[row] for row in rows] == pytest.approx([10, 10, 0])
    assert [m.slack[row] for row in rows] == pytest.approx([0, -26, -8])
    assert [m.rc[x] for x in (m.chairs, m.tables, m.stools)] == pytest.approx([0, 0, -9])


def test_a_milp_has_duals_once_its_integers_are_fixed(solver):
    m = workshop()
    solver.solve(m)
    m.tables.domain = pyo.NonNegativeIntegers
    solver.solve(m)
    assert not m.dual and not m.rc and m.slack[m.order] == pytest.approx(-8)
    m.tables.fix(6)
    solver.solve(m)
    assert m.dual[m.boards] == pytest.approx(30) and m.tables not in m.rc


def test_results(solver):
    m = workshop()
    results = pickle.loads(pickle.dumps(solver.solve(m)))
    problem = results.problem
    assert (problem.lower_bound, problem.upper_bound) == pytest.approx((550, 550))
    assert (problem.number_of_constraints, problem.number_of_variables) == (3, 3)
    m.solutions.store_to(results)
    assert results.solution(0).variable["chairs"]["Value"] == pytest.approx(10)
    assert results.solution(0).gap == 0


def test_a_result_outlives_the_next_solve():
    m, solver = workshop(), NewFactory("dropin")
    first = solver.solve(m)
    m.stock = 45
    solver.solve(m)
    first.solution_loader.load_vars()
    assert m.profit() == pytest.approx(550)


@pytest.mark.parametrize("condition", [Condition.infeasible, Condition.unbounded])
def test_no_optimum(condition, solver, caplog):
    m = workshop()
    m.chairs.value = 7
    if condition == Condition.infeasible:
        m.stock = 1
    else:
        m.boards.deactivate()
    with caplog.at_level(logging.WARNING, "pyomo"):
        results = solver.solve(m)
    assert results.solver.termination_condition == condition
    assert m.chairs.value == 7 and m.chairs.stale and "no solution was loaded" in caplog.text
    with pytest.raises(errors.NoOptimalSolutionError, match=f"ended with '{condition}'"):
        NewFactory("dropin").solve(m)


@pytest.mark.parametrize(("side", "holds"), [(0.3, True), (0.4, False)])
def test_a_row_of_fixed_variables_only(side, holds, solver):
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(initialize=0.1), pyo.Var(initialize=0.2)
    m.c = pyo.Constraint(expr=m.x + m.y == side)
    m.x.fix(), m.y.fix()
    condition = solver.solve(m).solver.termination_condition
    assert condition == (Condition.optimal if holds else Condition.infeasible)


def test_an_empty_model_and_a_constant_objective(solver):
    m = pyo.ConcreteModel()
    assert pyo.check_optimal_termination(solver.solve(m))
    m.o = pyo.Objective(expr=4)
    assert solver.solve(m).problem.upper_bound == 4


@pytest.mark.parametrize(("most", "condition"), [(3, "optimal"), (None, "unbounded")])
def test_the_bounds_of_an_unused_variable_do_not_count(most, condition, solver):
    m = pyo.ConcreteModel()
    m.x, m.unused = pyo.Var(bounds=(0, most)), pyo.Var(bounds=(2, 1))
    m.o = pyo.Objective(expr=-m.x)
    assert solver.solve(m).solver.termination_condition == Condition(condition)
    assert m.unused.value is None
    m.c = pyo.Constraint(expr=m.x + m.unused >= 0)
    assert solver.solve(m).solver.termination_condition == Condition.infeasible


def test_a_block_is_solved_alone(solver):
    m = workshop()
    m.b = pyo.Block()
    m.b.o = pyo.Objective(expr=m.chairs)
    m.b.c = pyo.Constraint(expr=m.chairs >= 99)
    solver.solve(m.b)
    assert m.chairs.value == 99 and m.tables.value is None


def test_a_product_with_a_fixed_variable_is_linear(solver):
    m = workshop()
    m.rate = pyo.Var(initialize=2)
    m.rate.fix()
    m.cap = pyo.Constraint(expr=m.rate**2 * m.tables <= 8)
    solver.solve(m)
    assert m.tables.value == pytest.approx(2)


def test_a_constraint_with_a_reference_keeps_its_dual(solver):
    m = workshop()
    m.view = pyo.Block()
    m.view.boards = pyo.Reference(m.boards)
    solver.solve(m)
    assert m.dual[m.boards] == pytest.approx(10) and solver.solver_model.model.n_rows == 3


def test_an_infinite_capacity(solver):
    m = workshop()
    m.spare = pyo.Param(initialize=math.inf, mutable=True)
    m.c = pyo.Constraint(expr=m.chairs <= m.tables + m.spare)
    assert solver.solve(m).problem.lower_bound == pytest.approx(550)
    m.spare = -math.inf
    assert solver.solve(m).solver.termination_condition == Condition.infeasible


def test_a_float32_costs_other_numbers_no_digits(solver):
    m = pyo.ConcreteModel()
    m.x, m.p = pyo.Var(), pyo.Param(initialize=np.float32(1), mutable=True)
    m.c = pyo.Constraint(expr=m.x - m.p - 123456789.25 >= 0)
    m.o = pyo.Objective(expr=m.x)
    solver.solve(m)
    assert m.x.value == 123456790.25


def test_constraints_kept_as_templates(solver, monkeypatch):
    monkeypatch.setattr("pyomo.core.base.constraint.TEMPLATIZE_CONSTRAINTS", True)
    m = pyo.ConcreteModel()
    m.places = pyo.RangeSet(3)
    m.x = pyo.Var(m.places)
    m.c = pyo.Constraint(m.places, rule=lambda m, i: m.x[i] >= i)
    m.o = pyo.Objective(expr=pyo.summation(m.x))
    assert solver.solve(m).problem.upper_bound == 6


def test_a_deep_expression(solver):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(1500), bounds=(1, 2))
    level = 0
    for x in m.x.values():
        level = x - level
    m.o = pyo.Objective(expr=level)
    assert solver.solve(m).problem.upper_bound == -750


@pytest.mark.parametrize(
    ("limit", "condition"),
    [
        ({"timelimit": 0}, Condition.maxTimeLimit),
        ({"options": {"node_limit": 2}}, Condition.maxIterations),
        ({"options": {"mip_max_improving_sols": 1}}, Condition.maxIterations),
        ({"options": {"callback": lambda progress: True}}, Condition.resourceInterrupt),
    ],
)
def test_a_limit_holds_for_its_call_only(limit, condition, solver):
    m = knapsacks()
    results = solver.solve(m, **limit)
    assert results.solver.termination_condition == condition
    assert results.solver.status == pyo.SolverStatus.aborted
    best = solver.solve(knapsacks())
    assert pyo.check_optimal_termination(best)
    assert results.problem.upper_bound >= best.problem.lower_bound
    if condition != Condition.maxTimeLimit:
        assert m.worth() == pytest.approx(results.problem.lower_bound)


def test_warm_start_of_a_milp(solver):
    m = knapsacks()
    best = solver.solve(m).problem.lower_bound
    first = {"mip_max_improving_sols": 1}
    assert solver.solve(m, warmstart=True, options=first).problem.lower_bound == best
    results = NewFactory("dropin").solve(
        m, warmstart_discrete_vars=True, solver_options=first, **LENIENT
    )
    assert results.incumbent_objective == best
    assert solver.solve(m, options=first).problem.lower_bound < best


def test_an_lp_goes_on_from_its_basis(solver, calls):
    m = workshop()
    solver.solve(m)
    m.stock = 26
    m.loose = pyo.Constraint(expr=m.tables <= 100)
    m.stools.fix(0)
    solver.solve(m)
    assert m.profit() == pytest.approx(560) and solver.solver_model.solution.iterations == 0
    solver.solve(m, options={"warm_start": False})
    solver.solve(workshop())
    assert [call.get("basis") is not None for call in calls] == [False, True, False, False]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"timelimit": 9, "threads": 2}, {"time_limit": 9, "threads": 2}),
        ({"rel_gap": 0.1, "abs_gap": 3}, {"mip_rel_gap": 0.1, "mip_abs_gap": 3}),
        ({"options": {"seconds": "9", "ratioGap": 0.1}}, {"time_limit": 9, "mip_rel_gap": 0.1}),
        ({"options": {"tmlim": 9, "Threads": 2.0}}, {"time_limit": 9, "threads": 2}),
        ({"options": {"solver": "ipm", "presolve": 0}}, {"algorithm": "ipm", "presolve": False}),
        ({"options_string": "seed=4 presolve=off"}, {"seed": 4, "presolve": False}),
        ({"keepfiles": True, "solver_io": "lp"}, {"seed": 3}),
    ],
)
def test_options(settings, expected, calls):
    solver = pyo.SolverFactory("dropin", options={"seed": 3})
    solver.options["mip_rel_gap"] = 0.5 if "rel_gap" not in settings else None
    solver.solve(workshop(), **settings)
    assert {name: calls[0][name] for name in expected} == expected
    solver.solve(workshop())
    assert calls[1]["seed"] == 3 and "time_limit" not in calls[1]


def test_the_ways_to_set_options(solver, calls):
    solver.options = {"seed": 5}
    solver.options.threads = 2
    solver.options.update({"node_limit": 7})
    solver.set_options("time_limit=9")
    pickle.loads(pickle.dumps(solver)).solve(workshop())
    assert [calls[0][k] for k in ("seed", "threads", "node_limit", "time_limit")] == [5, 2, 7, 9]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time_limt": 1}, "did you mean 'time_limit'"),
        ({"seconds": -1}, "cannot set seconds=-1"),
        ({"lazy": print}, "lazy constraints do not work through Pyomo"),
    ],
)
def test_bad_options(options, message, solver):
    with pytest.raises(ValueError, match=message):
        solver.solve(workshop(), options=options)


def test_a_tuning_option_warns_at_the_callers_line(solver):
    with pytest.warns(UserWarning, match="parallel tunes another solver") as caught:
        solver.solve(workshop(), options={"parallel": "on"})
    assert caught[0].filename == __file__


def test_the_log(solver, capsys, tmp_path):
    solver.solve(workshop(), options={"output_flag": True})
    assert capsys.readouterr().out == ""
    (path := tmp_path / "solve.log").write_text("old\n")
    solver.solve(workshop(), tee=True, logfile=path, options={"verbose": True})
    assert capsys.readouterr().out == path.read_text() != ""
    results = NewFactory("dropin").solve(workshop(), tee=(stream := io.StringIO()))
    assert stream.getvalue() == results.solver_log and "dropin_lp" in results.solver_log


def test_exact(solver):
    m = workshop()
    m.hours.deactivate()
    m.order.set_value(7 * m.chairs <= 2)
    solver.solve(m, options={"exact": True})
    kept = solver.solver_model
    assert kept.solution.exact.x[kept.column(m.chairs)] == Fraction(2, 7)
    assert kept.solution.exact.row_duals[kept.row(m.boards)] == Fraction(50, 3)
    with pytest.raises(ValueError, match="'hours' is not among the constraints"):
        kept.row(m.hours)


def test_a_conflict_in_pyomos_objects(solver):
    m = workshop()
    m.order.set_value(m.chairs >= 16)
    solver.solve(m, symbolic_solver_labels=True, load_solutions=False)
    kept = solver.solver_model
    owners = {kept.owner(member).name for member in kept.model.iis().members}
    assert owners == {"order", "hours", "tables"}
    assert kept.model.row_names == ("boards", "hours", "order")


def test_a_fixed_member_of_an_sos_still_counts(solver):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(4), bounds=(0, 1))
    m.o = pyo.Objective(expr=sum(j * m.x[j] for j in m.x), sense=pyo.maximize)
    m.s = pyo.SOSConstraint(var=m.x, sos=2)
    m.x[0].fix(0.5)
    solver.solve(m)
    assert [x.value for x in m.x.values()] == [0.5, 1, 0, 0]


@pytest.mark.parametrize("form", ["SOS2", "BIGM_SOS1", "CC", "DCC", "MC", "INC", "LOG"])
def test_piecewise(form, solver):
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(bounds=(0, 4)), pyo.Var()
    points, values = [0, 1, 2, 3, 4], [0, 6, 3, 8, 1]
    m.f = pyo.Piecewise(m.y, m.x, pw_pts=points, f_rule=values, pw_constr_type="EQ", pw_repn=form)
    m.c = pyo.Constraint(expr=(1.5, m.x, 2.5))
    m.o = pyo.Objective(expr=m.y, sense=pyo.maximize)
    solver.solve(m)
    assert (m.x.value, m.y.value) == pytest.approx((2.5, 5.5))


def _fixed_at_nothing(m):
    m.tables.fixed = True
    return pyo.Constraint(expr=m.tables <= 1)


def _unset_parameter(m):
    m.p = pyo.Param(mutable=True)
    return m.p


def _odd_domain(m):
    m.tables.domain = pyo.RangeSet(0, 10, 2)
    return pyo.Block()


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (lambda m: pyo.Constraint(expr=m.chairs * m.tables <= 1), r"'odd' .* chairs\*tables"),
        (lambda m: pyo.Constraint(expr=1 + abs(m.chairs) <= 1), r"'odd' is not linear: abs"),
        (lambda m: m.profit.deactivate() or pyo.Objective(expr=m.chairs**3), "objective 'odd' is"),
        (lambda m: pyo.Objective(expr=m.chairs), "'profit' and 'odd' are both active"),
        (lambda m: gdp.Disjunct(), "Disjunct 'odd' .* 'gdp.bigm'"),
        (lambda m: pyo.SOSConstraint(rule=lambda m: [m.chairs], sos=3), "'odd' has level 3"),
        (_odd_domain, "the domain of 'tables'"),
    ],
)
def test_what_is_no_milp_is_refused_by_name(component, message, solver):
    m = workshop()
    m.odd = component(m)
    with pytest.raises(errors.IncompatibleModelError, match=message):
        solver.solve(m)


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (lambda m: pyo.Constraint(expr=math.nan * m.chairs <= 1), "'odd': a coefficient is nan"),
        (lambda m: pyo.Constraint(expr=m.chairs + math.nan <= 1), "'odd': a constant is nan"),
        (lambda m: m.profit.deactivate() or pyo.Objective(expr=math.inf), "a constant is inf"),
        (lambda m: pyo.Constraint(expr=(-m.stock) ** 0.5 * m.chairs <= 1), "constraint 'odd'"),
        (lambda m: pyo.Constraint(expr=m.chairs / (m.stock - 25) <= 1), "constraint 'odd'"),
        (lambda m: pyo.Constraint(expr=_unset_parameter(m) * m.chairs <= 1), "constraint 'odd'"),
        (lambda m: pyo.Constraint(expr=_unset_parameter(m) * (m.chairs + 1) <= 1), "'odd'"),
        (lambda m: m.tables.setub(_unset_parameter(m)) or pyo.Block(), "bounds of 'tables'"),
        (_fixed_at_nothing, "'tables': it is fixed at None"),
    ],
)
def test_a_bad_number_is_refused_by_name(component, message, solver):
    m = workshop()
    m.odd = component(m)
    with pytest.raises(ValueError, match=message):
        solver.solve(m)


def test_an_abstract_model_needs_an_instance(solver):
    m = pyo.AbstractModel()
    m.least = pyo.Param()
    m.x = pyo.Var(bounds=lambda m: (m.least, None))
    m.o = pyo.Objective(rule=lambda m: m.x)
    with pytest.raises(errors.IncompatibleModelError, match="create_instance"):
        solver.solve(m)
    assert solver.solve(m.create_instance({None: {"least": {None: 3}}})).problem.upper_bound == 3
    with pytest.raises(TypeError, match="not str"):
        solver.solve("model.lp")
