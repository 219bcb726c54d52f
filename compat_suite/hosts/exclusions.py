"""The hosts' tests that are not run, each with its reason.

The only reasons allowed are another solver's wording, its internals, a feature that we add, and a
model that is not linear, beyond a convex quadratic objective.
"""

import pytest

_CALLBACK = "a feature that we add: it demands that a callback be refused"
_INTEGRALITY = "a feature that we add, as method='highs' does: it demands that integers be ignored"
_CERTIFICATE = (
    "a feature that we add: it demands 'infeasible' after no pivots, but the Farkas certificate "
    "takes some; TestDropinNoPresolve checks the status"
)
_STATUS_WORDING = "HiGHS's wording: it matches messages that quote HiGHS's status codes"
_LOG_WORDING = "HiGHS's wording: it matches lines of HiGHS's log"
_PIVOT_COUNT = "HiGHS's internals: it demands that three pivots be too few, and they are enough"
_SIZED_BY_SOLVER = (
    "HiGHS's internals: a race with the clock on an instance sized for each of a few named "
    "solvers, which checks nothing for any other"
)
_TIE = "HiGHS's internals: it demands HiGHS's choice among equally good points of a MILP"
_THREAD_POOL = "HiGHS's internals: it demands that a solve start HiGHS's pool of threads"
_NL_WRITER = "Ipopt's internals: it tests the presolve of the writer of Ipopt's input file"
_EXTERNAL = "the model is not linear: it minimises a function from a compiled library"
_NOT_LINEAR = "the model is not linear; test_nonlinear_is_refused checks our error"

PYOMO_NONLINEAR = frozenset(
    """test_exp test_fixed_vars_4 test_log test_mutable_quadratic_coefficient
    test_mutable_quadratic_objective test_mutable_quadratic_objective_qcp""".split()
)
# A feature that we add: this model's own check demands that a row without bounds get no dual.
# It is solved and compared with HiGHS all the same.
PYOMO_UNCHECKED_MODEL = "LP_trivial_constraints"
_LACKED_BY_HIGHS = (
    "a feature that we add: it demands that SOS or indicators be refused or rewritten"
)
_LINOPY_REFUSALS = """test_indicator_constraints::TestSolve::test_unsupported_solver_raises
    test_sos_constraints::test_to_highspy_raises_when_sos_present
    test_sos_constraints::test_unsupported_solver_raises_error
    test_sos_reformulation::TestAutoReformulation::test_auto_emits_info_no_warning
    test_sos_reformulation::TestSolveWithReformulation::test_reformulate_sos_false_raises_error
    test_sos_reformulation::TestSolverPathSOSCheck::test_solver_from_name_raises_without_reformulation
    """.split()
_NETCDF = "no solve: it saves a model by netCDF4, which we do not install"
_METHODS = ("TestDropin", "TestDropinDual", "TestDropinPrimal")

EXCLUSIONS = {
    **{f"test_scipy::{name}::test_callback": _CALLBACK for name in _METHODS},
    "test_scipy::TestDropinIpm::test_callback": _CALLBACK,
    **{f"test_scipy::{name}::test_maxiter": _PIVOT_COUNT for name in _METHODS},
    "test_scipy::TestDropinNoPresolve::test_maxiter": _PIVOT_COUNT,
    "test_scipy::TestDropin::test_integrality_without_highs": _INTEGRALITY,
    "test_scipy::TestDropin::test_singleton_row_eq_1": _CERTIFICATE,
    "test_scipy::TestDropin::test_singleton_row_ub_1": _CERTIFICATE,
    "test_scipy::TestDropinDual::test_singleton_row_eq_1": _CERTIFICATE,
    "test_scipy::TestDropinDual::test_singleton_row_ub_1": _CERTIFICATE,
    "test_scipy::TestDropinIpm::test_singleton_row_eq_1": _CERTIFICATE,
    "test_scipy::TestDropinIpm::test_singleton_row_ub_1": _CERTIFICATE,
    "test_scipy::TestDropinPrimal::test_singleton_row_ub_1": _CERTIFICATE,
    "test_scipy::TestDropinPrimal::test_zero_row_3": _CERTIFICATE,
    "test_scipy::test_highs_status_message": _STATUS_WORDING,
    "test_scipy::test_result": _STATUS_WORDING,
    "test_scipy::test_milp_timeout_16545": _STATUS_WORDING,
    "test_scipy::test_milp_options": _LOG_WORDING,
    "test_pulp::TestShared::test_measuring_solving_time": _SIZED_BY_SOLVER,
    "test_pulp::TestShared::test_time_limit_no_solution": _SIZED_BY_SOLVER,
    "test_highspy::TestHighsPy::test_basics": _TIE,
    "test_highspy::TestHighsPy::test_thread_scheduler_num_threads": _THREAD_POOL,
    **{f"test_pyomo::TestSolvers::{name}": _NOT_LINEAR for name in PYOMO_NONLINEAR},
    "test_pyomo::TestSolvers::test_external_function": _EXTERNAL,
    "test_pyomo::TestSolvers::test_presolve_with_zero_coef": _NL_WRITER,
    **dict.fromkeys(_LINOPY_REFUSALS, _LACKED_BY_HIGHS),
    "test_scaling::test_scaling_is_preserved_in_netcdf": _NETCDF,
}


def skip_if_excluded(request: pytest.FixtureRequest) -> None:
    node = request.node
    names = (request.cls.__name__ if request.cls else None, node.originalname)
    if reason := EXCLUSIONS.get(f"{node.path.stem}::{'::'.join(filter(None, names))}"):
        pytest.skip(f"excluded: {reason}")
