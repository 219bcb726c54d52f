"""linopy's solver "dropin". .ci/versions also runs linopy's own tests."""

import pickle

import numpy as np
import pytest

import dropin_lp

linopy = pytest.importorskip("linopy")
pd = pytest.importorskip("pandas")


@pytest.fixture(autouse=True)
def _installed():
    dropin_lp.install()
    yield
    dropin_lp.uninstall()


def plants(folder=None, **kind):
    model = linopy.Model(solver_dir=folder)
    index = pd.Index(["coal", "shut", "gas", "oil"], name="plant")
    is_open = pd.Series([True, False, True, True], index)
    power = model.add_variables(0, 60, [index], name="power", mask=is_open, **kind)
    model.add_constraints(power.sum() >= 100.5, name="demand")
    model.add_constraints(power.sel(plant="coal") <= 50, name="permit")
    model.add_objective((pd.Series([2.0, 0, 3, 9], index) * power).sum())
    return model


def test_the_name_is_known_until_uninstall():
    assert linopy.available_solvers[-1] == "dropin" and "dropin" in linopy.licensed_solvers
    model = plants()
    model.solve("dropin")
    dropin_lp.uninstall()
    assert "dropin" not in linopy.available_solvers
    assert "dropin" not in [name.value for name in linopy.solvers.SolverName]
    assert pickle.loads(pickle.dumps(model.solver)).solver_name.value == "dropin"


@pytest.mark.parametrize("io_api", [None, "direct", "lp"])
@pytest.mark.parametrize("sense", ["min", "max"])
def test_values_and_duals_are_those_of_highs(sense, io_api):
    found = []
    for name in ("dropin", "highs"):
        model = plants()
        model.objective.sense = sense
        assert model.solve(name, io_api=io_api, log_to_console=False) == ("ok", "optimal")
        duals = [float(model.constraints[row].dual) for row in ("demand", "permit")]
        found.append([model.objective.value, *model.solution.power.values, *duals])
    assert found[0] == pytest.approx(found[1], nan_ok=True)


def test_no_file_comes_between(tmp_path, monkeypatch):
    monkeypatch.delattr(linopy.Model, "to_file")
    model = plants(tmp_path, integer=True)
    model.solve("dropin")
    assert model.objective.value == 253 and not list(tmp_path.iterdir())


def test_files_that_are_asked_for(tmp_path):
    names = {f"{kind}_fn": tmp_path / kind for kind in ("basis", "log")}
    names |= {"problem_fn": tmp_path / "plants.lp", "solution_fn": tmp_path / "plants.sol"}
    plants().solve("dropin", keep_files=True, **names)
    assert dropin_lp.read(names["problem_fn"]).solve().objective == 251.5
    assert "251.5" in names["log_fn"].read_text() and "50.5" in names["solution_fn"].read_text()
    for start in ("basis_fn", "solution_fn"):
        model = plants()
        model.solve("dropin", warmstart_fn=names[start], presolve="off")
        assert model.objective.value == 251.5
        assert start == "solution_fn" or model.solver.report.simplex_iterations == 0


@pytest.mark.parametrize("io_api", [None, "lp"])
def test_a_conflict(io_api):
    model = plants()
    row = model.add_constraints(model.variables["power"].sel(plant="coal") >= 55)
    assert model.solve("dropin", io_api=io_api) == ("warning", "infeasible")
    labels = [model.constraints["permit"].labels.item(), row.labels.item()]
    assert model.compute_infeasibilities() == labels


@pytest.mark.parametrize("io_api", [None, "lp"])
@pytest.mark.parametrize(("price", "best"), [(10, 261.5), (400, 554.5)])
def test_an_indicator(price, best, io_api):
    model = plants()
    power, runs = model.variables["power"], model.add_variables(binary=True, name="runs")
    model.add_indicator_constraints(runs, 0, 1 * power.sel(plant="gas"), "<=", 0)
    model.add_constraints(power.sel(plant="oil") <= 55)
    model.add_objective(model.objective.expression + price * runs, overwrite=True)
    model.solve("dropin", io_api=io_api, explicit_coordinate_names=True)
    assert model.objective.value == pytest.approx(best)
    model.add_constraints(runs <= 0)
    model.add_constraints(power.sel(plant="gas") >= 1)
    model.solve("dropin", io_api=io_api)
    text = model.format_infeasibilities()
    assert len(model.compute_infeasibilities()) == 3 and "gas" in text


def test_a_limit_without_a_point_is_not_ok():
    model = plants()
    assert model.solve("dropin", time_limit=0) == ("warning", "time_limit")
    assert np.isnan(model.objective.value)


def test_refusals():
    model = plants()
    with pytest.raises(TypeError, match="did you mean 'threads'"):
        model.solve("dropin", Threads=2)
    power = model.variables["power"]
    model.add_objective((-1 * power * power).sum(), overwrite=True)
    with pytest.raises(ValueError, match=r"not convex|needs continuous"):
        model.solve("dropin")
