"""Our optlang interface. compat_suite/hosts has optlang's own tests, and random edits."""

import copy
import json
import math
import pickle
import subprocess
import sys

import pytest

import dropin_lp

optlang = pytest.importorskip("optlang")
ours = pytest.importorskip("dropin_lp.adapters.optlang.interface")


def workshop(interface=ours):
    x, y = interface.Variable("chairs", lb=0), interface.Variable("tables", lb=0)
    model = interface.Model(name="workshop", variables=[x, y])
    model.add(interface.Constraint(x + 3 * y, ub=25, name="boards"))
    model.add(interface.Constraint(2 * x + 2 * y, ub=30, name="hours"))
    model.objective = interface.Objective(30 * x + 50 * y + 1, name="profit")
    return model


def optimum(model):
    assert model.optimize() == "optimal"
    return pytest.approx(model.objective.value)


def test_the_name_is_known_until_uninstall():
    dropin_lp.install()
    from optlang.dropin_interface import Model

    assert optlang.dropin_interface is ours is Model().interface
    dropin_lp.uninstall()
    assert not hasattr(optlang, "dropin_interface")


@pytest.mark.parametrize("direction", ["max", "min"])
def test_values_and_signs_are_glpks(direction):
    found = []
    for interface in (ours, optlang.glpk_interface):
        model = workshop(interface)
        model.variables.tables.set_bounds(1, 4)
        model.constraints.hours.lb = 10
        model.objective.direction = direction
        model.optimize()
        tables = model.primal_values, model.reduced_costs, model.shadow_prices
        found.append([v for table in (*tables, model.constraint_values) for v in table.values()])
        found[-1] += [model.objective.value, model.variables.tables.dual]
    assert found[0] == pytest.approx(found[1])


def test_edits_in_place_reach_the_engine():
    model = workshop()
    assert optimum(model) == 551
    x, y = model.variables
    model.objective *= 2
    assert optimum(model) == 1102
    model.objective -= 100 * y + 2
    assert optimum(model) == 900
    hours = model.constraints.hours
    hours += x + 6 - ours.Variable("overtime", lb=0, ub=3)
    assert optimum(model) == 540 and hours.primal == pytest.approx(30)
    x.name, hours.name, x.ub = "stools", "time", 4
    assert optimum(model) == 240 and model.primal_values["stools"] == 4
    assert model.problem.A.toarray().tolist() == [[1, 3, 0], [3, 2, -1]]


def test_a_removed_constraint_keeps_its_last_expression_and_can_come_back():
    model = workshop()
    (x, y), boards = model.variables, model.constraints.boards
    boards.set_linear_coefficients({y: 5})
    model.remove(boards)
    assert optimum(model) == 751
    assert boards.problem is None and (boards.expression - x - 5 * y).expand() == 0
    model.add(boards)
    assert optimum(model) == 501


def test_many_removals_at_once():
    model = workshop()
    extra = [ours.Variable(f"z{k}", ub=1) for k in range(20)]
    rows = [ours.Constraint(z + model.variables.chairs, ub=0) for z in extra]
    model.add(rows)
    model.optimize()
    model.remove(rows + extra)
    assert optimum(model) == 551 and list(model.shadow_prices) == ["boards", "hours"]


def test_values_outlast_edits_and_are_nan_without_a_solution():
    model = workshop()
    x, y = model.variables
    assert math.isnan(y.primal) and model.objective.value is None
    model.optimize()
    model.remove(x)
    model.add(z := ours.Variable("z"))
    assert model.problem.n_cols == 2
    assert y.primal == pytest.approx(5) and math.isnan(z.primal)
    y.lb = 100
    assert model.optimize() == "infeasible"
    assert math.isnan(y.primal) and model.objective.value is None


@pytest.mark.parametrize(
    "twin_of",
    [copy.copy, copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model)), ours.Model.clone],
)
def test_a_copy_has_the_settings_and_is_on_its_own(twin_of):
    model = workshop()
    model.configuration.timeout, model.configuration.options = 50, {"seed": 3}
    model.configuration.tolerances.feasibility = 1e-9
    model.optimize()
    twin = twin_of(model)
    assert twin.configuration.__getstate__() == model.configuration.__getstate__()
    twin.variables.tables.ub = 0
    assert optimum(twin) == 451 and optimum(model) == 551


def test_another_models_parts_stay_its_own():
    model, other = workshop(), workshop()
    other.remove("boards")
    other.update()
    other.add(model.constraints.boards)
    other.objective = model.objective
    other.objective *= 2
    other.constraints.boards.ub = 0
    assert optimum(other) == 2 and optimum(model) == 551


def test_a_pickle_has_the_values_and_loads_without_install(tmp_path):
    model = workshop()
    model.optimize()
    json.dumps(model.__getstate__())  # only built-in types
    (tmp_path / "model").write_bytes(pickle.dumps(model))
    code = (
        "import pickle, sys; m = pickle.load(open(sys.argv[1], 'rb'));"
        "print(m.status, m.variables.tables.primal, m.optimize(), m._results.solution.iterations)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code, tmp_path / "model"], text=True)
    assert printed == "optimal 5.0 optimal 0\n"


def test_to_and_from_glpk_a_file_and_the_engine():
    model = workshop()
    model.variables.tables.type = "binary"
    glpk = optlang.glpk_interface.Model.clone(model)
    twins = ours.Model.clone(glpk), ours.Model.from_lp(model.to_lp())
    for twin in (glpk, *twins, ours.Model(problem=model.problem)):
        assert optimum(twin) == 471 and twin.variables[1].type == "binary"


def test_an_indicator():
    model = workshop()
    on = ours.Variable("on", type="binary")
    model.add(ours.Constraint(model.variables.tables, ub=0, indicator_variable=on, active_when=0))
    for price, best in (60, 491), (50, 451):
        model.objective -= price * on
        assert optimum(model) == best == optimum(copy.deepcopy(model))


def test_what_is_not_linear_is_refused_and_changes_nothing():
    model = workshop()
    x, y = model.variables
    for expression in (x**3, x * x * y + x, 1 / x):
        for kind in (ours.Objective, ours.Constraint):
            with pytest.raises(ValueError, match="is not linear"):
                kind(expression, sloppy=True)
        with pytest.raises(ValueError, match="is not linear"):
            model.objective += expression
    with pytest.raises(ValueError, match="is not linear"):
        ours.Constraint(x * y)
    model.add(ours.Constraint((x + 1) ** 2 - x**2, ub=21))
    assert optimum(model) == 551


def test_a_refused_number_can_be_put_right():
    model = workshop()
    model.optimize()
    model.variables.tables.ub = 0
    model.objective.set_linear_coefficients({model.variables.chairs: math.nan})
    for _ in range(2):
        with pytest.raises(ValueError, match=r"NaN|nan|finite"):
            model.optimize()
    model.objective.set_linear_coefficients({model.variables.chairs: 2})
    assert optimum(model) == 31


def test_settings(capsys):
    model = workshop()
    model.configuration.timeout = 0
    assert model.optimize() == "time_limit"
    model.configuration.timeout, model.configuration.verbosity = None, 3
    assert optimum(model) == 551 and capsys.readouterr().out
    model.configuration.options["treads"] = 2
    with pytest.raises(TypeError, match="did you mean 'threads'"):
        model.optimize()
    with pytest.raises(ValueError, match="maximize"):
        ours.Objective(0, direction="maximize")
