"""What is not linear is refused, and under ``install(default=True)`` goes to the usual solver."""

import pytest
from pytest import approx

import dropin_lp

cp = pytest.importorskip("cvxpy")


@pytest.fixture(autouse=True)
def _restore():
    yield
    dropin_lp.uninstall()


def hidden_cones():
    """Problems, with their optima, whose cones CVXPY does not foresee."""
    z, x, t = cp.Variable(complex=True), cp.Variable(2), cp.Variable()
    s = cp.Variable(nonneg=True)
    within = cp.transforms.indicator
    return {
        "modulus": (cp.Problem(cp.Maximize(cp.real(z)), [cp.abs(z) <= 1]), 1),
        "distance": (cp.Problem(cp.Minimize(cp.abs(z)), [z == -3 - 4j]), 5),
        "second order": (cp.Problem(cp.Minimize(t + within([cp.SOC(t, x)])), [x >= 1]), 2**0.5),
        "exponential": (cp.Problem(cp.Minimize(t + within([cp.ExpCone(0, 1, t)]))), 1),
        "perspective": (
            cp.Problem(cp.Minimize(cp.perspective(cp.square(t), s)), [t >= 2, s <= 1]),
            4,
        ),
    }


@pytest.mark.parametrize("name", hidden_cones())
@pytest.mark.parametrize("by_name", [False, True])
def test_refused_when_we_are_named(name, by_name):
    problem, _ = hidden_cones()[name]
    if by_name:
        dropin_lp.install(default=True)
    for _ in range(2):  # the second time, CVXPY has a cache
        with pytest.raises(cp.SolverError, match="DROPIN"):
            problem.solve(solver="DROPIN" if by_name else dropin_lp.DropinCvxpySolver())


def test_the_refusal_names_the_cone():
    with pytest.raises(cp.SolverError, match="not linear, but compiles to SOC constraints"):
        hidden_cones()["modulus"][0].solve(solver=dropin_lp.DropinCvxpySolver())


@pytest.mark.parametrize("name", hidden_cones())
def test_the_usual_solver_gets_them_by_default(name):
    problem, optimum = hidden_cones()[name]
    dropin_lp.install(default=True)
    assert problem.solve() == approx(optimum, abs=1e-3)
    assert problem.solver_stats.solver_name != "DROPIN"
    assert problem.get_problem_data(None)[1] is problem.get_problem_data(None)[1]  # compiled once


def test_a_solver_path_goes_on_after_a_refusal():
    dropin_lp.install()
    problem, optimum = hidden_cones()["distance"]
    assert problem.solve(solver_path=["DROPIN", "CLARABEL"]) == approx(optimum)


@pytest.mark.parametrize("by_default", [False, True])
def test_linear_uses_of_the_same_atoms_are_ours(by_default):
    z, t, s = cp.Variable(complex=True), cp.Variable(), cp.Variable(nonneg=True)
    dropin_lp.install(default=True)
    if not by_default:
        dropin_lp.uninstall()  # so that CVXPY does not know our name
    for objective, constraints in [
        (cp.abs(cp.imag(z)), [z == 1 - 2j]),
        (t + cp.transforms.indicator([t >= 2]), []),
        (cp.perspective(cp.abs(t) + 1, s), [t >= 1, s >= 1]),
    ]:
        problem = cp.Problem(cp.Minimize(objective), constraints)
        problem.solve(solver=None if by_default else dropin_lp.DropinCvxpySolver())
        assert (problem.value, problem.solver_stats.solver_name) == (approx(2), "DROPIN")


@pytest.mark.filterwarnings("ignore:.*not DPP")
def test_an_atom_of_constants_and_parameters_is_no_cone():
    pytest.importorskip("cvxpy", minversion="1.9")
    x, rate, solver = cp.Variable(bounds=[1, 2]), cp.Parameter(), dropin_lp.DropinCvxpySolver()
    scaled = cp.Problem(cp.Maximize(rate**2 * x), [cp.exp(rate) * x <= 1.5 * cp.exp(rate)])
    shifted = cp.Problem(cp.Minimize(x / cp.norm(cp.Constant([3, 4])) + rate**2))
    for rate.value in (2, -3):
        assert scaled.solve(solver=solver) == approx(1.5 * rate.value**2)
        assert shifted.solve(solver=solver, ignore_dpp=True) == approx(0.2 + rate.value**2)
    with pytest.raises(cp.SolverError, match="DROPIN cannot solve"):
        cp.Problem(cp.Minimize(rate**2 * cp.exp(x))).solve(solver=solver)


def test_by_default_the_options_choose_between_us_and_the_usual_solver():
    problem = cp.Problem(cp.Minimize(cp.Variable(bounds=[2, 3])))
    dropin_lp.install(default=True)
    for options, solver in [({"max_iter": 50}, "CLARABEL"), ({"algorithm": "primal"}, "DROPIN")]:
        assert (problem.solve(**options), problem.solver_stats.solver_name) == (approx(2), solver)


def test_by_default_other_kinds_of_problem_and_errors_are_as_before():
    x = cp.Variable(pos=True)
    dropin_lp.install(default=True)
    assert cp.Problem(cp.Minimize(x + 1 / x)).solve(gp=True) == approx(2)
    assert cp.Problem(cp.Minimize(cp.ceil(x)), [x >= 1.5]).solve(qcp=True) == approx(2)
    assert cp.Problem(cp.Minimize(2)).solve() == 2
    with pytest.raises(cp.DCPError) as caught:
        cp.Problem(cp.Maximize(cp.abs(x))).solve()
    assert caught.value.__context__ is None
