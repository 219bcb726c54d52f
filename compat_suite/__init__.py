"""Cross-checks and benchmarks against HiGHS. docs/internals/compat_suite.md is the manual."""
