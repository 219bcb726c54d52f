"""The hosts' tests that are not run, each with its reason.

The only reasons allowed are HiGHS's wording, its internals and a feature that we add.
"""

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
}
