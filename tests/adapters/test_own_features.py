"""A call that uses a feature of ours never goes to another solver."""

import warnings

import numpy as np
import pulp
import pytest
from scipy.optimize import LinearConstraint, linprog, milp

import dropin_lp
from tests.adapters.pulp_problems import workshop
from tests.adapters.replacing import engine_solves  # noqa: F401

PICK = {"c": [-5, -4, -3], "integrality": 1, "bounds": (0, 1)}


@pytest.fixture(autouse=True)
def _replacing(solves):
    dropin_lp.install(replace=True)


@pytest.fixture(name="cp")
def cvxpy_module():
    return pytest.importorskip("cvxpy")


def at_most_two(x):
    return LinearConstraint([1, 1, 1], ub=2) if x.sum() > 2 else None


def failing(kind):
    def function(*_):
        raise kind("the user's slip")

    return function


@pytest.mark.parametrize(
    ("lazy", "error", "cause"),
    [
        (lambda x: LinearConstraint([1, 1], ub=2), ValueError, "invalid constraints"),
        (failing(TypeError), TypeError, "slip"),
        ("separate", TypeError, "must be a function"),
    ],
)
def test_scipy_an_error_of_the_lazy_function_is_raised(lazy, error, cause):
    with pytest.raises(error, match=cause):
        milp(**PICK, options={"lazy": lazy})


@pytest.mark.parametrize("other", [{"objective_bound": 1.0}, {"time_limit": -1.0}])
def test_scipy_an_option_that_we_lack_does_not_cost_the_lazy_rows(other):
    with pytest.warns(Warning, match=next(iter(other))):
        assert milp(**PICK, options={"lazy": at_most_two, **other}).fun == -9


def test_scipy_a_plain_install_is_enough_for_milp_with_lazy():
    dropin_lp.install()
    assert milp(**PICK, options={"lazy": at_most_two}).fun == -9
    assert "HiGHS" in milp(**PICK, options={"time_limit": 9}).message


@pytest.mark.parametrize(
    "call",
    [
        lambda: linprog([1], options={"lazy": print}),
        lambda: linprog([1], options={"basis": "none"}),
        lambda: linprog([1], options={"exact": "yes"}),
        lambda: milp([1], bounds=(np.nan, 1), options={"exact": True}),
        lambda: dropin_lp.linprog([1], method="highs", options={"exact": True}),
    ],
)
def test_scipy_what_we_refuse_is_not_answered_by_highs(call):
    with pytest.raises((TypeError, ValueError), match=r"lazy|[bB]asis|exact|nan"):
        call()


@pytest.mark.parametrize("name", [n for n in ("COIN_CMD", "HiGHS") if hasattr(pulp, n)])
@pytest.mark.parametrize(
    ("options", "call", "cause"),
    [
        ([], {"lazy": lambda: 3}, "no constraint"),
        ([], {"lazy": failing(pulp.PulpSolverError)}, "slip"),
        ([], {"callback": failing(pulp.PulpSolverError)}, "slip"),
        (["cutoff 1000"], {"lazy": lambda: None}, "cutoff has no .* knows no lazy"),
        (["exact true", "cutoff 1000"], {}, "knows no exact"),
        (["seed 3", "spam"], {}, "unknown option 'spam'"),
    ],
)
def test_pulp_raises(name, options, call, cause, caplog):
    solver = getattr(pulp, name)(msg=False)
    solver.options = options
    with pytest.raises(pulp.PulpSolverError, match=cause), caplog.at_level("INFO", "dropin_lp"):
        workshop(cat="Integer").solve(solver, **call)
    assert "left a solve" not in caplog.text


def test_pulp_a_subclass_with_its_own_steps_cannot_take_lazy():
    class Own(pulp.COIN_CMD):
        def getOptions(self):
            return []

    with pytest.raises(pulp.PulpSolverError, match=r"Own\.getOptions .* knows no lazy"):
        workshop().solve(Own(), lazy=lambda: None)


def test_pulp_lazy_as_an_attribute_of_cbc():
    prob, solver = workshop(), pulp.COIN_CMD(msg=False)
    x = prob.variablesDict()["x"]
    solver.lazy = lambda: x <= 2 if x.varValue > 2 + 1e-6 else None
    prob.solve(solver)
    assert x.varValue == pytest.approx(2)


def test_pulp_a_solve_within_the_lazy_function_stands_in_for_nobody():
    def separate():
        with pytest.warns(UserWarning, match="cutoff has no counterpart"):
            workshop().solve(dropin_lp.DropinSolver(msg=False, options=["cutoff 1"]))

    prob = workshop()
    prob.solve(pulp.COIN_CMD(msg=False), lazy=separate)
    assert prob.objective.value() == pytest.approx(557)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ({"lazy": print}, "lazy constraints do not work"),
        ({"exact": True, "max_iter": 5}, "unknown option 'max_iter'"),
        ({"solver": "CBC", "lazy": print}, "lazy constraints do not work"),
        ({"solver": "HIGHS", "callback": print, "objective_bound": 9.0}, "knows no callback"),
        ({"solver": "SCIPY", "scipy_options": {"lazy": print}}, "lazy constraints do not work"),
        ({"solver": "SCIPY", "scipy_options": {"exact": True, "method": "simplex"}}, "no exact"),
    ],
)
def test_cvxpy_raises(cp, call, cause):
    x = cp.Variable()
    with pytest.raises(ValueError, match=cause):
        cp.Problem(cp.Minimize(x), [x >= 1]).solve(**call)


@pytest.mark.parametrize("solver", [None, "HIGHS", "CBC"])
def test_cvxpy_an_exact_solve_is_ours_or_an_error(cp, solver):
    x = cp.Variable()
    problem = cp.Problem(cp.Minimize(x), [3 * x >= 1])
    problem.solve(solver, exact=True)
    assert str(problem.solver_stats.extra_stats.solution.exact.objective) == "1/3"
    with pytest.raises(cp.SolverError, match=r"DROPIN|knows no exact"):
        cp.Problem(cp.Minimize(cp.exp(x) - x)).solve(solver, exact=True)
    with pytest.raises(ValueError, match="linear objective"):
        cp.Problem(cp.Minimize(x**2)).solve(solver, exact=True)


@pytest.mark.parametrize(
    "call",
    [
        {"parallel": "on", "time_limit": 9},
        {"solver": "HIGHS", "time_limit": 9},
        {"solver": "SCIPY", "scipy_options": {"spam": 1, "time_limit": 9}},
    ],
)
def test_cvxpy_a_look_at_the_options_leaves_the_warning_filters_alone(cp, call, monkeypatch):
    """They are the whole process's, so threads that exchange them can leave the wrong ones."""
    x, seen = cp.Variable(), []
    monkeypatch.setattr(
        "dropin_lp.adapters.option_names.check_option",
        lambda name, value: seen.append(warnings.filters) or value,
    )
    with warnings.catch_warnings(record=True, action="always") as caught:
        cp.Problem(cp.Minimize(x), [x >= 1]).solve(**call)
        assert len(seen) == 2 and all(each is warnings.filters for each in seen)
    assert sum("ignored" in str(each.message) for each in caught) == (call.get("solver") != "HIGHS")
