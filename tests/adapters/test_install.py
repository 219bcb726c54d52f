"""``install``, ``uninstall`` and what importing the package does."""

import inspect
import subprocess
import sys
import textwrap

import pytest
import scipy.optimize
from scipy.optimize import OptimizeWarning, linprog, milp

import dropin_lp


@pytest.fixture(autouse=True)
def _restore():
    yield
    dropin_lp.uninstall()


def by_highs(result):
    assert result.fun == pytest.approx(1)
    return "HiGHS" in result.message


def run(code):
    done = subprocess.run([sys.executable, "-c", textwrap.dedent(code)], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_reaches_a_linprog_imported_earlier():
    signature = inspect.signature(linprog)
    dropin_lp.install()
    assert not by_highs(linprog(1, [[-1]], -1, method="dropin"))
    assert by_highs(linprog(1, [[-1]], -1))
    assert by_highs(milp(1, bounds=(1, 2)))
    assert by_highs(dropin_lp.linprog(1, [[-1]], -1, method="highs"))
    assert inspect.signature(linprog) == signature
    with pytest.warns(OptimizeWarning) as caught:
        linprog(1, method="dropin", options={"spam": 1})
    assert caught[0].filename == __file__


def test_default_takes_calls_that_name_no_method():
    dropin_lp.install(default=True)
    assert not by_highs(linprog(1, [[-1]], -1))
    assert not by_highs(milp(1, bounds=(1, 2)))
    assert by_highs(linprog(1, [[-1]], -1, method="highs"))
    dropin_lp.install()
    assert by_highs(linprog(1, [[-1]], -1))


def test_one_uninstall_restores_scipy():
    before = [(f.__code__, f.__defaults__) for f in (linprog, milp)]
    for default in (False, True, True):
        dropin_lp.install(default)
    dropin_lp.uninstall()
    assert [(f.__code__, f.__defaults__) for f in (linprog, milp)] == before
    with pytest.raises(ValueError, match="Unknown solver"):
        linprog(1, method="dropin")


def test_our_function_assigned_to_scipys_name(monkeypatch):
    monkeypatch.setattr(scipy.optimize, "linprog", dropin_lp.linprog)
    assert by_highs(scipy.optimize.linprog(1, [[-1]], -1, method="highs"))
    dropin_lp.install(default=True)
    assert not by_highs(linprog(1, [[-1]], -1))
    assert by_highs(scipy.optimize.linprog(1, [[-1]], -1, method="highs"))


def test_cvxpy():
    cp = pytest.importorskip("cvxpy")
    x, k = cp.Variable(2), cp.Variable(integer=True)
    lp = cp.Problem(cp.Minimize(cp.norm1(x)), [x >= 1])
    mip = cp.Problem(cp.Minimize(k), [k >= 1.5])
    qp = cp.Problem(cp.Minimize(cp.sum_squares(x)), [x >= 1])

    def solver_of(problem, **options):
        assert problem.solve(**options) == pytest.approx(2, abs=1e-4)
        return problem.solver_stats.solver_name

    dropin_lp.install()
    assert "DROPIN" in cp.installed_solvers()
    assert solver_of(lp, solver="dropin") == "DROPIN"
    usual = [solver_of(problem) for problem in (lp, mip, qp)]
    assert "DROPIN" not in usual
    dropin_lp.install(default=True)
    assert [solver_of(problem) for problem in (lp, mip, qp)] == ["DROPIN"] * 3
    assert solver_of(lp, solver="CLARABEL") == "CLARABEL"
    dropin_lp.uninstall()
    assert [solver_of(problem) for problem in (lp, mip, qp)] == usual
    assert "DROPIN" not in cp.installed_solvers()


def test_plain_import_loads_no_host():
    run("""
        import sys, dropin_lp
        assert not {"pulp", "cvxpy", "scipy.optimize", "highspy"} & set(sys.modules)
        assert {"linprog", "read"} <= set(dir(dropin_lp))
    """)


def test_each_host_is_registered_when_it_is_imported():
    run("""
        import sys, dropin_lp
        finders = list(sys.meta_path)
        dropin_lp.install(replace=True)
        assert not {"pulp", "cvxpy", "scipy", "pyomo", "highspy"} & set(sys.modules)
        from scipy.stats import norm  # which imports scipy.optimize on its way
        from scipy.optimize import linprog
        assert "HiGHS" not in linprog(1, method="highs").message
        solver = dropin_lp.DropinSolver  # here it is our adapter that imports the host
        assert type(sys.modules["pulp"].getSolver("DROPIN")) is solver
        assert not {"cvxpy", "pyomo"} & set(sys.modules)
        dropin_lp.uninstall()
        assert not any("dropin_lp" in repr(f) for f in sys.meta_path if f not in finders)
        import cvxpy
        assert "DROPIN" not in cvxpy.installed_solvers()
    """)


@pytest.mark.parametrize("module", ["pyomo.opt", "pyomo.contrib.solver.common.factory"])
def test_pyomo_without_its_environ(module):
    pytest.importorskip("pyomo")
    run(f"""
        import warnings, dropin_lp
        warnings.filterwarnings("error", "dropin_lp")
        dropin_lp.install()
        from {module} import SolverFactory
        assert "dropin" in SolverFactory
    """)


def test_a_host_that_fails_to_import_does_not_hide_one_that_it_imported(tmp_path):
    (tmp_path / "cvxpy.py").write_text("import scipy.optimize; raise OSError")
    run(f"""
        import sys, dropin_lp, pytest
        sys.path.insert(0, {str(tmp_path)!r})
        dropin_lp.install()
        with pytest.raises(OSError):
            import cvxpy
        assert sys.modules["scipy.optimize"].linprog(1, method="dropin").success
    """)


def test_without_the_optional_hosts():
    run("""
        import sys, warnings
        sys.modules.update(pulp=None, cvxpy=None)
        from dropin_lp import *
        import dropin_lp, pytest, scipy.optimize
        with warnings.catch_warnings(action="error"):
            install(default=True)
        assert scipy.optimize.linprog(1).basis == linprog(1).basis
        for name, extra in ("DropinSolver", "pulp"), ("DropinCvxpySolver", "cvxpy"):
            with pytest.raises(ImportError, match=rf"dropin_lp\\[{extra}\\]"):
                getattr(dropin_lp, name)
    """)


@pytest.mark.parametrize(
    ("host", "name", "source", "message"),
    [
        ("pulp", "DropinSolver", "__version__ = '2.6.0'", "PuLP 2.7 to 4.4, but 2.6.0 is"),
        ("pulp", "DropinSolver", "VERSION = '1.6.10'", "PuLP 2.7 to 4.4, but 1.6.10 is"),
        ("cvxpy", "DropinCvxpySolver", "__version__ = '1.5.2'", "CVXPY 1.6 to 1.10, but 1.5.2 is"),
        ("cvxpy", "DropinCvxpySolver", "import numpy; numpy.Inf_", "1.6 to 1.10, but importing it"),
    ],
    ids=["old", "ancient", "old_second_host", "broken"],
)
def test_an_old_or_broken_host_is_refused_and_the_others_served(
    tmp_path, host, name, source, message
):
    (tmp_path / f"{host}.py").write_text(source)
    run(f"""
        import sys
        sys.path.insert(0, {str(tmp_path)!r})
        import dropin_lp, pytest, scipy.optimize
        from dropin_lp import *
        with pytest.raises(ImportError, match={message!r}):
            dropin_lp.{name}
        if {host!r} in sys.modules:  # a broken one cannot have been imported
            with pytest.warns(RuntimeWarning, match={message!r}):
                dropin_lp.install(default=True)
        else:
            dropin_lp.install(default=True)
        assert scipy.optimize.linprog(1).basis == dropin_lp.linprog(1).basis
        if {host == "pulp"}:
            assert "DROPIN" in sys.modules["cvxpy"].installed_solvers()
        else:
            assert sys.modules["pulp"].LpSolverDefault.name == "DROPIN"
    """)
