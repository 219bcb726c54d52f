"""The hosts' tests that are not run, each with its reason.

The only reasons allowed are HiGHS's wording, its internals and a feature that we add. What such a
test checks besides is checked in ``tests/adapters``.
"""

_CALLBACK = "a feature that we add: it demands that a callback be refused"
_STATUS_WORDING = "HiGHS's wording: it matches messages that quote HiGHS's status codes"
_SIZED_BY_SOLVER = (
    "HiGHS's internals: a race with the clock on an instance sized for each of a few named "
    "solvers, which checks nothing for any other"
)
_PIVOT_COUNT = (
    "HiGHS's internals: it demands no answer after the three pivots that reach the optimum, since "
    "HiGHS looks at the limit first"
)

EXCLUSIONS = {
    "test_scipy::TestDropin::test_maxiter": _PIVOT_COUNT,
    "test_scipy::TestDropinDual::test_maxiter": _PIVOT_COUNT,
    "test_scipy::TestDropin::test_callback": _CALLBACK,
    "test_scipy::TestDropinDual::test_callback": _CALLBACK,
    "test_scipy::TestDropin::test_integrality_without_highs": (
        "a feature that we add, as method='highs' does: it demands that integrality be ignored"
    ),
    "test_scipy::test_highs_status_message": _STATUS_WORDING,
    "test_scipy::test_result": _STATUS_WORDING,
    "test_scipy::test_milp_timeout_16545": _STATUS_WORDING,
    "test_scipy::test_milp_options": "HiGHS's wording: it matches lines of HiGHS's log",
    "test_pulp::TestShared::test_measuring_solving_time": _SIZED_BY_SOLVER,
    "test_pulp::TestShared::test_time_limit_no_solution": _SIZED_BY_SOLVER,
}
