"""The hosts' tests that are not run, each with its reason.

The only reasons allowed are HiGHS's wording, its internals and a feature that we add. What such a
test checks besides is checked in ``tests/adapters``.
"""

_CALLBACK = "a feature that we add: it demands that a callback be refused"
_STATUS_WORDING = "HiGHS's wording: it matches messages that quote HiGHS's status codes"

EXCLUSIONS = {
    "test_scipy::TestDropin::test_callback": _CALLBACK,
    "test_scipy::TestDropinDual::test_callback": _CALLBACK,
    "test_scipy::TestDropin::test_integrality_without_highs": (
        "a feature that we add, as method='highs' does: it demands that integrality be ignored"
    ),
    "test_scipy::test_highs_status_message": _STATUS_WORDING,
    "test_scipy::test_result": _STATUS_WORDING,
    "test_scipy::test_milp_timeout_16545": _STATUS_WORDING,
    "test_scipy::test_milp_options": "HiGHS's wording: it matches lines of HiGHS's log",
    "test_pulp::TestShared::test_time_limit_no_solution": (
        "HiGHS's internals: it demands that no bin packing be found within a second"
    ),
}
